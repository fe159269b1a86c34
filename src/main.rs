fn main() {
    voronoi_lab_app::start();
}
