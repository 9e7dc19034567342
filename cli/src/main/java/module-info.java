import org.jspecify.annotations.NullMarked;

/** The {@code jj2k} command. As a module, it can use only what the libraries export. */
@NullMarked
open module org.jj2k.cli {
  requires com.fasterxml.jackson.core;
  requires info.picocli;
  requires org.jj2k.formats;
  requires org.jj2k.imageio;
  requires static org.jspecify;
}
