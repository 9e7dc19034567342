package org.jj2k.metadata;

import static org.jj2k.io.WarningKind.LOSS;
import static org.jj2k.io.WarningKind.NOTE;

import java.util.function.Consumer;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.Region;
import org.jj2k.io.Warning;

/** The warnings that every way of writing a picture shares. */
public final class Losses {
  private Losses() {}

  /** Warns if a bare codestream would lose something of this metadata. */
  public static void ofBareCodestream(FileMetadata metadata, Consumer<Warning> listener) {
    if (metadata.needsBoxes()) {
      listener.accept(
          LOSS.warning(
              "a bare codestream cannot hold the colour space, resolution and other boxes"));
    }
  }

  /** Warns if there are any channels beyond the colours and alpha to be dropped. */
  public static void ofExtraChannels(int count, Consumer<Warning> listener) {
    if (count > 0) {
      listener.accept(
          LOSS.warning(
              "dropped "
                  + count
                  + (count == 1 ? " channel" : " channels")
                  + " beyond the colours"));
    }
  }

  /**
   * Warns if a window's left or top edge cuts a subsampled component, and throws if none is left.
   */
  public static void ofEdges(
      ImageGeometry window, boolean left, boolean top, Consumer<Warning> listener) {
    Region area = window.area();
    for (ComponentFormat each : window.components()) {
      if ((left && area.x() % each.subsamplingX() != 0)
          || (top && area.y() % each.subsamplingY() != 0)) {
        if (each.samplesIn(area).isEmpty()) {
          throw new IllegalArgumentException("the window lies between subsampled samples");
        }
        listener.accept(
            LOSS.warning("the window cuts subsampled samples, so its edge is off colour"));
      }
    }
  }

  /** Says what becomes of an orientation, since the samples are never turned. */
  public static void ofOrientation(
      FileMetadata before, FileMetadata after, Consumer<Warning> listener) {
    int kept = after.orientation().orElse(1);
    int stated = before.orientation().orElse(1);
    if (kept > 1 && kept <= 8) {
      listener.accept(
          NOTE.warning("the orientation (" + kept + ") stays a tag, which many viewers ignore"));
    } else if (stated > 1 && stated <= 8) {
      listener.accept(
          LOSS.warning(
              "the orientation ("
                  + stated
                  + ") is left out, so the picture will be shown as it is stored"));
    }
  }
}
