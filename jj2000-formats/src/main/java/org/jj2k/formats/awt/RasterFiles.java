package org.jj2k.formats.awt;

import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.RenderedImage;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.zip.InflaterInputStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataFormatImpl;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import javax.imageio.plugins.tiff.TIFFDirectory;
import javax.imageio.plugins.tiff.TIFFField;
import javax.imageio.stream.ImageInputStreamImpl;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Resolution;
import org.jj2k.formats.picture.StoredImage;
import org.jj2k.imageio.ImgReaderRendered;
import org.jj2k.io.RandomAccessIO;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;

/**
 * Opens PNG, TIFF, BMP, JPEG and whatever else {@code ImageIO} reads, with profile and resolution.
 */
public final class RasterFiles {
  private static final int MAX_PROFILE = 1 << 24;

  private RasterFiles() {}

  /** Opens an image. The file must stay open while its samples are read. */
  public static StoredImage open(RandomAccessIO file, Consumer<String> warn) throws IOException {
    List<ImageReader> readers = new ArrayList<>();
    ImageIO.getImageReaders(new View(file)).forEachRemaining(readers::add);
    // The JDK's readers are kept up, and those of jai-imageio know some more variants.
    readers.sort(Comparator.comparing(reader -> !reader.getClass().getModule().isNamed()));
    IOException failure = new IOException("not an image in a format that jj2k reads");
    for (int i = 0; i < readers.size(); i++) {
      ImageReader reader = readers.get(i);
      try {
        reader.setInput(new View(file));
        return read(reader, warn);
      } catch (IOException | RuntimeException e) {
        // These readers report bad data with any kind of exception.
        failure =
            i > 0
                ? failure
                : new IOException(
                    "cannot read the "
                        + reader.getFormatName().toUpperCase(Locale.ROOT)
                        + " image: "
                        + describe(e),
                    e);
      }
    }
    throw failure;
  }

  private static String describe(Throwable failure) {
    String own =
        failure instanceof EOFException
            ? "it is cut short"
            : Objects.requireNonNullElse(failure.getMessage(), failure.toString());
    return failure.getCause() == null ? own : own + ": " + describe(failure.getCause());
  }

  private static StoredImage read(ImageReader reader, Consumer<String> warn) throws IOException {
    reader.addIIOReadWarningListener((source, warning) -> warn.accept(warning));
    if (reader.getNumImages(true) > 1) {
      warn.accept("only the first of its images is read");
    }
    ImageReadParam param = reader.getDefaultReadParam();
    boolean jpeg = reader.getFormatName().equalsIgnoreCase("jpeg");
    // Left alone, the JPEG reader converts from the file's profile to sRGB.
    for (Iterator<ImageTypeSpecifier> types = reader.getImageTypes(0); jpeg && types.hasNext(); ) {
      ImageTypeSpecifier type = types.next();
      ColorSpace space = type.getColorModel().getColorSpace();
      if (space.getType() == ColorSpace.TYPE_RGB && !space.isCS_sRGB()) {
        param.setDestinationType(type);
      }
    }
    RenderedImage image = TiffBands.suits(reader) ? new TiffBands(reader) : reader.read(0, param);
    ImgReaderRendered samples = ImgReaderRendered.of(image, true);
    return new StoredImage(
        StatedDepth.apply(samples, reader), describe(reader, samples.getMetadata(), warn));
  }

  private static FileMetadata describe(
      ImageReader reader, FileMetadata colors, Consumer<String> warn) {
    FileMetadata metadata = colors;
    try {
      IIOMetadata stated = reader.getImageMetadata(0);
      double x = pixelsPerMeter(stated, "HorizontalPixelSize");
      double y = pixelsPerMeter(stated, "VerticalPixelSize");
      if (x >= 1 && y >= 1 && Double.isFinite(x + y)) {
        metadata = metadata.withResolution(Resolution.ofPixelsPerMeter(x, y));
      }
      byte[] profile = profileOf(stated, reader.getFormatName().toLowerCase(Locale.ROOT));
      return profile == null ? metadata : metadata.withIccProfile(profile);
    } catch (IOException | IllegalArgumentException e) {
      warn.accept("its metadata cannot be read: " + describe(e));
      return metadata;
    }
  }

  private static double pixelsPerMeter(IIOMetadata metadata, String name) {
    Element size = find(metadata, IIOMetadataFormatImpl.standardMetadataFormatName, name);
    return size == null ? 0 : 1000 / Double.parseDouble(size.getAttribute("value"));
  }

  private static byte @Nullable [] profileOf(IIOMetadata metadata, String format)
      throws IOException {
    if (format.startsWith("tif")) {
      TIFFField field =
          TIFFDirectory.createFromMetadata(metadata)
              .getTIFFField(BaselineTIFFTagSet.TAG_ICC_PROFILE);
      return field != null && field.getData() instanceof byte[] bytes ? bytes : null;
    }
    IIOMetadataNode node =
        find(
            metadata,
            metadata.getNativeMetadataFormatName(),
            format.equals("png") ? "iCCP" : "app2ICC");
    if (node != null && node.getUserObject() instanceof byte[] compressed) {
      try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(compressed))) {
        return in.readNBytes(MAX_PROFILE);
      }
    }
    return node != null && node.getUserObject() instanceof ICC_Profile profile
        ? profile.getData()
        : null;
  }

  private static @Nullable IIOMetadataNode find(IIOMetadata metadata, String format, String name) {
    return metadata.getAsTree(format) instanceof IIOMetadataNode root
        ? (IIOMetadataNode) root.getElementsByTagName(name).item(0)
        : null;
  }

  /** The bytes of an input as {@code ImageIO} wants them. */
  private static final class View extends ImageInputStreamImpl {
    private final RandomAccessIO file;
    private final long length;

    View(RandomAccessIO file) throws IOException {
      this.file = file;
      this.length = file.length();
    }

    @Override
    public int read() throws IOException {
      bitOffset = 0;
      if (streamPos >= length) {
        return -1;
      }
      file.seek(streamPos++);
      return file.read();
    }

    @Override
    public int read(byte[] bytes, int offset, int count) throws IOException {
      bitOffset = 0;
      int read = file.read(streamPos, bytes, offset, count);
      streamPos += Math.max(0, read);
      return read;
    }

    @Override
    public long length() {
      return length;
    }
  }
}
