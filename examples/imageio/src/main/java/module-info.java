/** Needs no mention of jj2k: ImageIO finds the plugin on the module path as a service. */
module org.jj2k.examples.imageio {
  requires java.desktop;
}
