/** Replaces the editor's text as a user would. CodeMirror can miss the selection that `fill` makes. */
export async function write(page, code) {
  await page.getByRole("textbox", { name: "Your detector" }).press("ControlOrMeta+a");
  await page.keyboard.insertText(code);
}
