package org.jj2k.examples.imageio;

import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import javax.imageio.ImageIO;

/** Converts any image that ImageIO reads, which with the plugin includes JPEG 2000, to PNG. */
public final class ToPng {
  private ToPng() {}

  /** Takes the input file and the output file. */
  public static void main(String[] args) throws IOException {
    if (args.length != 2) {
      System.err.println("usage: ToPng IN OUT.png");
      System.exit(2);
    }
    BufferedImage image = ImageIO.read(new File(args[0]));
    if (image == null) {
      throw new IOException("no ImageIO plugin reads " + args[0]);
    }
    if (!ImageIO.write(image, "png", new File(args[1]))) {
      throw new IOException("PNG cannot hold the pixels of " + args[0]);
    }
  }
}
