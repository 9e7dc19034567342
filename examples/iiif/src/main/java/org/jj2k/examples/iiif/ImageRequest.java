package org.jj2k.examples.iiif;

import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.Arrays;
import org.jj2k.image.Region;
import org.jj2k.imageio.Rendering;
import org.jj2k.picture.Picture;

/** The parameters of a request for pixels (IIIF Image API 3.0, section 4). */
record ImageRequest(String region, String size, String rotation, String quality, String format) {
  /** The longest side of an answer. */
  static final int MAX_SIDE = 5000;

  private static final String WHOLE = "\\d{1,9}";
  private static final String REAL = "\\d{1,9}(\\.\\d+)?";
  private static final int WHITE = 0xFFFFFF;

  /**
   * Returns the pixels. Only the region is decoded, at the smallest resolution that is big enough.
   *
   * @throws IllegalArgumentException if a parameter is wrong
   * @throws UnsupportedOperationException if the rotation is no quarter turn
   */
  BufferedImage render(Picture whole) throws IOException {
    require(format.matches("jpg|png"), "the format must be jpg or png");
    Picture picture = rotate(resize(whole.window(region(whole.width(), whole.height()))));
    return switch (quality) {
      case "default", "color" ->
          Rendering.toImage(format.equals("jpg") ? picture.flatten(WHITE) : picture);
      case "gray" -> gray(picture);
      case "bitonal" -> draw(gray(picture), BufferedImage.TYPE_BYTE_BINARY);
      default -> throw new IllegalArgumentException("there is no such quality");
    };
  }

  private Region region(int width, int height) {
    if (region.equals("full")) {
      return new Region(0, 0, width, height);
    } else if (region.equals("square")) {
      int side = Math.min(width, height);
      return new Region((width - side) / 2, (height - side) / 2, side, side);
    }
    boolean percent = region.matches("pct:" + REAL + "(," + REAL + "){3}");
    require(percent || region.matches(WHOLE + "(," + WHOLE + "){3}"), "the region is malformed");
    double[] n = numbers(region);
    double unitX = percent ? width / 100.0 : 1;
    double unitY = percent ? height / 100.0 : 1;
    return Region.between(
        round(n[0] * unitX),
        round(n[1] * unitY),
        round((n[0] + n[2]) * unitX),
        round((n[1] + n[3]) * unitY));
  }

  private Picture resize(Picture part) {
    boolean enlarges = size.startsWith("^");
    String form = size.substring(enlarges ? 1 : 0);
    double width = part.width();
    double height = part.height();
    double most = Math.min(enlarges ? MAX_SIDE : 1, MAX_SIDE / Math.max(width, height));
    double scaleX;
    double scaleY;
    if (form.equals("max")) {
      scaleX = most;
      scaleY = most;
    } else if (form.matches("pct:" + REAL)) {
      scaleX = numbers(form)[0] / 100;
      scaleY = scaleX;
    } else if (form.matches("!" + WHOLE + "," + WHOLE)) {
      scaleX = Math.min(most, Math.min(numbers(form)[0] / width, numbers(form)[1] / height));
      scaleY = scaleX;
    } else {
      require(form.matches(WHOLE + ",|(" + WHOLE + ")?," + WHOLE), "the size is malformed");
      // A side that is left out follows the other.
      double[] n = numbers(form);
      scaleX = form.startsWith(",") ? n[0] / height : n[0] / width;
      scaleY = form.endsWith(",") ? scaleX : n[n.length - 1] / height;
    }
    require(scaleX > 0 && scaleY > 0, "the size has no pixel");
    require(enlarges || (scaleX <= 1 && scaleY <= 1), "a size that enlarges must start with ^");
    int columns = Math.max(1, round(width * scaleX));
    int rows = Math.max(1, round(height * scaleY));
    require(Math.max(columns, rows) <= MAX_SIDE, "a side is longer than " + MAX_SIDE);
    return part.resize(columns, rows);
  }

  private Picture rotate(Picture sized) {
    require(
        rotation.matches("!?" + REAL) && numbers(rotation)[0] <= 360,
        "the rotation must be 0 to 360");
    double degrees = numbers(rotation)[0];
    if (degrees % 90 != 0) {
      throw new UnsupportedOperationException("the rotation must be a multiple of 90");
    }
    return (rotation.startsWith("!") ? sized.mirror() : sized).rotate((int) degrees);
  }

  private static BufferedImage gray(Picture picture) throws IOException {
    return draw(Rendering.toImage(picture.flatten(WHITE)), BufferedImage.TYPE_BYTE_GRAY);
  }

  private static BufferedImage draw(BufferedImage image, int type) {
    BufferedImage result = new BufferedImage(image.getWidth(), image.getHeight(), type);
    Graphics2D graphics = result.createGraphics();
    graphics.drawImage(image, 0, 0, null);
    graphics.dispose();
    return result;
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.replaceFirst("^\\D+", "").split(","))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  private static int round(double value) {
    return (int) (value + 0.5);
  }

  private static void require(boolean condition, String problem) {
    if (!condition) {
      throw new IllegalArgumentException(problem);
    }
  }
}
