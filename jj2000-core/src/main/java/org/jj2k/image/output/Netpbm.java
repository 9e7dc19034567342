package org.jj2k.image.output;

import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.stage.DepthScaler;
import org.jj2k.strip.Strips;

/** The headers of the binary Netpbm formats, whose samples are unsigned and all of one depth. */
final class Netpbm {
  private static final int MAX_DEPTH = 16;

  private Netpbm() {}

  /** Returns a source made unsigned, with its shallower components stretched to the deepest. */
  static BlkImgDataSrc fit(BlkImgDataSrc source) {
    int depth = Strips.greatestDepth(source);
    if (depth > MAX_DEPTH) {
      throw new IllegalArgumentException(depth + "-bit samples do not fit in PGM, PPM or PAM");
    }
    return Strips.addStage(source, chosen -> DepthScaler.scale(chosen, depth));
  }

  /** Returns the header of PGM for one component, and of PPM for three. */
  static String header(BlkImgDataSrc source) {
    String size = source.getCompImgWidth(0) + " " + source.getCompImgHeight(0);
    String magic = source.getNumComps() == 1 ? "P5" : "P6";
    return magic + "\n" + size + "\n" + source.getCompFormat(0).maxValue() + "\n";
  }

  static String pamHeader(BlkImgDataSrc source, String tupleType) {
    if (tupleType.chars().anyMatch(character -> character < ' ' || character > '~')) {
      throw new IllegalArgumentException("a tuple type is one line of ASCII");
    }
    String size = "WIDTH " + source.getCompImgWidth(0) + "\nHEIGHT " + source.getCompImgHeight(0);
    String depth =
        "DEPTH " + source.getNumComps() + "\nMAXVAL " + source.getCompFormat(0).maxValue();
    String type = tupleType.isEmpty() ? "" : "TUPLTYPE " + tupleType + "\n";
    return "P7\n" + size + "\n" + depth + "\n" + type + "ENDHDR\n";
  }
}
