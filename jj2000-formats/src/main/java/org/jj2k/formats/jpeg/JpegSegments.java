package org.jj2k.formats.jpeg;

import static org.jj2k.io.WarningKind.DAMAGE;
import static org.jj2k.io.WarningKind.LOSS;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jj2k.color.MatrixProfile;
import org.jj2k.fileformat.EnumeratedColorSpace;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Resolution;
import org.jj2k.fileformat.content.Photoshop;
import org.jj2k.fileformat.tiff.TiffDirectory;
import org.jj2k.fileformat.tiff.TiffField;
import org.jj2k.fileformat.tiff.TiffTag;
import org.jj2k.formats.container.JoinedBytes.Stretch;
import org.jj2k.formats.picture.Exif;
import org.jj2k.formats.picture.Profiles;
import org.jj2k.formats.picture.Resolutions;
import org.jj2k.formats.picture.Trailer;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Limit;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.Warning;
import org.jspecify.annotations.Nullable;

/** The marker segments of a JPEG file, sorted into what a decoder needs and metadata. */
final class JpegSegments {
  static final int JFIF = 0xE0;
  static final int EXIF_OR_XMP = 0xE1;
  static final int PROFILE = 0xE2;
  static final int PHOTOSHOP = 0xED;
  static final int COMMENT = 0xFE;
  static final String EXIF_PREFIX = "Exif\0\0";
  static final String XMP_PREFIX = "http://ns.adobe.com/xap/1.0/\0";
  static final String PROFILE_PREFIX = "ICC_PROFILE\0";
  static final String PHOTOSHOP_PREFIX = "Photoshop 3.0\0";

  private static final int ADOBE = 0xEE;
  private static final int LAST_APPLICATION = 0xEF;
  static final int END_OF_IMAGE = 0xD9;
  static final int START_OF_SCAN = 0xDA;

  private static final Pattern STRAY_BYTES =
      Pattern.compile(" (\\d{1,9}) extraneous bytes before marker 0xd9");

  private final ByteArrayOutputStream needed = new ByteArrayOutputStream();
  private final NavigableMap<Integer, byte[]> profileParts = new TreeMap<>();
  private final ByteArrayOutputStream resources = new ByteArrayOutputStream();
  private final Set<String> unknown = new TreeSet<>();
  final List<String> comments = new ArrayList<>();
  private FileMetadata boxes = FileMetadata.NONE;
  private Optional<Resolution> density = Optional.empty();

  /** The number of components. */
  int components;

  /**
   * What Adobe's segment says the components went through: 0 nothing, 1 YCbCr, 2 YCCK; -1 if there
   * is none.
   */
  int adobeTransform = -1;

  /** The position of the first scan's data. */
  private long scan = 2;

  private Optional<Warning> trailer = Optional.empty();

  /** Whether JFIF states oblong pixels with no unit. */
  private boolean oblong;

  private boolean progressive;

  /** Whether one scan has all samples, so that the decoder itself notices any that are missing. */
  private boolean oneScan;

  /** Whether the marker that ends the image is there, and how many zeros precede it. */
  private boolean ended;

  private int zeros;

  private @Nullable Warning damage;

  JpegSegments(RandomAccessIO file, Limits limits) throws IOException {
    needed.writeBytes(new byte[] {(byte) 0xFF, (byte) 0xD8});
    byte[] start = new byte[4];
    while (true) {
      readHeader(file, scan, start);
      limits.check(Limit.METADATA_BYTES, scan, scan);
      if (start[0] != -1 || start[1] == -1 || start[1] == 0) {
        // Fill bytes, or junk that decoders skip.
        if (start[0] != -1 && start[0] != 0 && damage == null) {
          damage = DAMAGE.warning("stray bytes, perhaps a broken JPEG segment, are left out", scan);
        }
        scan++;
        continue;
      }
      int marker = start[1] & 0xFF;
      byte[] content = new byte[Math.max(0, ByteBuffer.wrap(start).getChar(2) - 2)];
      readHeader(file, scan + start.length, content);
      scan += start.length + content.length;
      if (marker == START_OF_SCAN) {
        settleAdobeTransform();
        oneScan = !progressive && JpegScans.mendSequential(content, components);
        needed.writeBytes(start);
        needed.writeBytes(content);
        break;
      } else if (!takeMetadata(marker, content)) {
        needed.writeBytes(start);
        needed.writeBytes(content);
      }
    }
    readAfterFirstScan(file, limits);
  }

  private static void readHeader(RandomAccessIO file, long at, byte[] into) throws IOException {
    if (file.read(at, into, 0, into.length) < into.length) {
      throw new Jpeg2000Exception("cannot read the JPEG image: it is cut short");
    }
  }

  /** States the transform that the decoder would assume, with a remark, for an unknown one. */
  private void settleAdobeTransform() {
    if (adobeTransform >= 0) {
      adobeTransform = adobeTransform == 0 ? 0 : components == 4 ? 2 : 1;
      // The marker, the length, the name, the version 100, and no flags.
      needed.writeBytes("\377\356\0\16Adobe\0\144\0\0\0\0".getBytes(StandardCharsets.ISO_8859_1));
      needed.write(adobeTransform);
    }
  }

  /** Metadata may also follow a scan, and telephones append a film or a depth map to the file. */
  private void readAfterFirstScan(RandomAccessIO file, Limits limits) throws IOException {
    byte[] buffer = new byte[1 << 10];
    long metadataBytes = scan;
    long at = scan;
    for (int count = file.read(at, buffer, 0, buffer.length);
        count >= 2;
        count = file.read(at, buffer, 0, buffer.length)) {
      int i = 0;
      while (i <= count - 2 && !startsSegment(buffer, i)) {
        zeros = buffer[i++] == 0 ? zeros + 1 : 0;
      }
      at += i;
      if (i > count - 2) {
        continue;
      }
      int marker = buffer[i + 1] & 0xFF;
      if (marker == END_OF_IMAGE) {
        ended = true;
        trailer = Trailer.loss(file, at + 2, "JPEG");
        return;
      }
      // The decoder is to remark on a missing end once anything has followed the scan.
      oneScan = false;
      file.read(at + 2, buffer, 0, 2);
      int length = Math.max(0, ByteBuffer.wrap(buffer).getChar(0) - 2);
      if (marker >= JFIF) {
        metadataBytes += length + 4;
        limits.check(Limit.METADATA_BYTES, metadataBytes, at);
        byte[] content = new byte[length];
        file.read(at + 4, content, 0, length);
        takeMetadata(marker, content);
      }
      at += length + 4;
    }
  }

  /** In coded data, 0xFF is followed by a zero or by one of the restart markers D0 to D7. */
  private static boolean startsSegment(byte[] bytes, int at) {
    int marker = bytes[at + 1] & 0xFF;
    return bytes[at] == -1 && marker >= 0xC0 && marker < 0xFF && (marker & 0xF8) != 0xD0;
  }

  /** Returns the file without its metadata, which an {@code ImageIO} reader would mishandle. */
  RandomAccessIO pixels(RandomAccessIO file) throws IOException {
    return JpegScans.join(needed.toByteArray(), new Stretch(file, scan, file.length()), oneScan);
  }

  /** Tells whether a remark of the decoder is only about zeros that pad the last scan. */
  boolean isOfPadding(Warning remark) {
    Matcher stray = STRAY_BYTES.matcher(remark.message());
    int used = ended && stray.find() ? zeros - Integer.parseInt(stray.group(1)) : -1;
    // The decoder reads a few bytes ahead. More zeros went into samples, and may be a blanked part.
    return used >= 0 && used <= Long.BYTES;
  }

  FileMetadata toBoxes(Consumer<Warning> warn) {
    if (damage != null) {
      warn.accept(damage);
    }
    if (!unknown.isEmpty()) {
      warn.accept(LOSS.warning("these JPEG segments are left out: " + String.join(", ", unknown)));
    }
    trailer.ifPresent(warn);
    Photoshop.warnOfOthers(resources.toByteArray(), warn);
    FileMetadata all = Photoshop.iptc(resources.toByteArray()).map(boxes::withIptc).orElse(boxes);
    all =
        all.withColorSpace(
            switch (components) {
              case 1 -> EnumeratedColorSpace.GRAYSCALE;
              case 4 -> EnumeratedColorSpace.CMYK;
              default -> EnumeratedColorSpace.SRGB;
            });
    Optional<TiffDirectory> exif = Exif.of(all);
    if (!profileParts.isEmpty()) {
      ByteArrayOutputStream profile = new ByteArrayOutputStream();
      profileParts.values().forEach(profile::writeBytes);
      all = Profiles.add(all, profile.toByteArray(), components, warn);
    } else if (components == 3 && exif.filter(JpegSegments::isAdobeRgb).isPresent()) {
      double[] chromaticities = {0.3127, 0.3290, 0.64, 0.33, 0.21, 0.71, 0.15, 0.06};
      all =
          all.withIccProfile(
              MatrixProfile.rgb("Compatible with Adobe RGB (1998)", 563 / 256.0, chromaticities));
    }
    // Many programs put 72 per inch in one place and the real value in the other.
    Optional<Resolution> stated =
        Stream.of(density, exif.flatMap(Exif::resolution))
            .flatMap(Optional::stream)
            .min(
                Comparator.comparing(
                    each -> Math.round(each.horizontalPixelsPerMeter() * 0.0254) == 72));
    if (oblong && stated.isEmpty()) {
      warn.accept(Resolutions.SHAPE_LOST);
    }
    return stated.map(all::withResolution).orElse(all);
  }

  /**
   * Cameras name Adobe RGB by an index in the interoperability directory, with no profile (DCF
   * 2.0).
   */
  private static boolean isAdobeRgb(TiffDirectory exif) {
    return exif.child(TiffTag.EXIF_DIRECTORY)
        .flatMap(camera -> camera.child(TiffTag.INTEROPERABILITY_DIRECTORY))
        .flatMap(rules -> rules.field(1))
        .filter(index -> index.text().equals("R03"))
        .isPresent();
  }

  /** Takes in a segment, and tells whether the decoder can do without it. */
  private boolean takeMetadata(int marker, byte[] content) throws Jpeg2000Exception {
    String text = new String(content, StandardCharsets.ISO_8859_1);
    if (marker == JFIF && text.startsWith("JFIF\0") && content.length >= 12) {
      ByteBuffer in = ByteBuffer.wrap(content);
      double meters = content[7] == 1 ? 0.0254 : content[7] == 2 ? 0.01 : Double.NaN;
      density = Resolutions.of(in.getChar(8) / meters, in.getChar(10) / meters);
      oblong = density.isEmpty() && Resolutions.isOblong(in.getChar(8), in.getChar(10));
      // The decoder would remark on any other version.
      content[5] = 1;
      return false;
    } else if (marker == ADOBE && text.startsWith("Adobe") && content.length >= 12) {
      adobeTransform = content[11] & 0xFF;
    } else if (marker == EXIF_OR_XMP && text.startsWith(EXIF_PREFIX) && boxes.exif().isEmpty()) {
      boxes = boxes.withExif(after(EXIF_PREFIX.length(), content));
    } else if (marker == EXIF_OR_XMP && text.startsWith(XMP_PREFIX) && boxes.xmp().isEmpty()) {
      boxes = boxes.withXmp(after(XMP_PREFIX.length(), content));
    } else if (marker == PROFILE
        && text.startsWith(PROFILE_PREFIX)
        && content.length > PROFILE_PREFIX.length() + 2) {
      profileParts.put(
          content[PROFILE_PREFIX.length()] & 0xFF, after(PROFILE_PREFIX.length() + 2, content));
    } else if (marker == PHOTOSHOP && text.startsWith(PHOTOSHOP_PREFIX)) {
      resources.writeBytes(after(PHOTOSHOP_PREFIX.length(), content));
    } else if (marker == COMMENT) {
      comments.add(TiffField.ofBytes(TiffField.Type.ASCII, content).allText());
    } else if (marker >= JFIF && marker <= LAST_APPLICATION) {
      String name =
          text.startsWith("MPF\0")
              ? " (further pictures)"
              : text.contains("/xmp/extension/") ? " (extended XMP)" : "";
      unknown.add("APP" + (marker - JFIF) + name);
    } else {
      readFrameHeader(marker, content);
      return false;
    }
    return true;
  }

  /** The frame headers are C0 to CF, but for three that hold tables (T.81 Table B.1). */
  private void readFrameHeader(int marker, byte[] content) throws Jpeg2000Exception {
    if (marker >> 4 != 0xC
        || marker == 0xC4
        || marker == 0xC8
        || marker == 0xCC
        || content.length < 6) {
      return;
    }
    components = content[5];
    progressive = marker == 0xC2;
    String kind =
        marker >= 0xC9
            ? "arithmetic-coded"
            : marker == 0xC3
                ? "lossless"
                : marker > 0xC3
                    ? "hierarchical"
                    : content[0] != 8
                        ? content[0] + "-bit"
                        : components == 2 || components > 4 ? components + "-component" : null;
    if (kind != null) {
      throw new Jpeg2000Exception(kind + " JPEG is not supported");
    }
  }

  private static byte[] after(int start, byte[] content) {
    return Arrays.copyOfRange(content, start, content.length);
  }
}
