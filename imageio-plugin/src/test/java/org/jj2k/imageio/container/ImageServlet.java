package org.jj2k.imageio.container;

import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.util.Iterator;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;

/** A web application's use of {@code ImageIO}. It answers with what came of one step. */
@WebServlet("/")
public final class ImageServlet extends HttpServlet {
  private static final long serialVersionUID = 1L;

  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    try {
      response.getWriter().print(take(request.getQueryString()));
    } catch (LinkageError | RuntimeException e) {
      response.getWriter().print(e);
    }
  }

  private String take(String step) throws IOException {
    switch (step) {
      case "scan":
        ImageIO.scanForPlugins();
        return "done";
      case "by-name":
        Iterator<ImageReader> readers = ImageIO.getImageReadersByFormatName("jpeg2000");
        if (!readers.hasNext()) {
          return "none";
        }
        return readers.next().getClass().getClassLoader() == getClass().getClassLoader()
            ? "own"
            : "foreign";
      case "write":
        BufferedImage black = new BufferedImage(8, 8, BufferedImage.TYPE_BYTE_GRAY);
        return ImageIO.write(black, "jpeg2000", new ByteArrayOutputStream()) ? "done" : "none";
      default:
        BufferedImage image = ImageIO.read(new File(step));
        return image == null ? "none" : image.getWidth() + "x" + image.getHeight();
    }
  }
}
