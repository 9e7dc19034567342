package org.jj2k.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.jj2k.io.WarningKind.LOSS;
import static org.jj2k.io.WarningKind.NOTE;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.jj2k.Jpeg2000Image;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Georeferencing;
import org.jj2k.formats.map.AuxiliaryXml;
import org.jj2k.formats.map.WorldFile;
import org.jj2k.io.Warning;
import org.jj2k.metadata.GdalTags;
import org.jj2k.picture.Picture;

/**
 * The files beside an image in which other programs keep its position, mask or description. A world
 * file and GDAL's {@code .aux.xml} are read, and the others named in a warning. {@link SourceImage}
 * does this by itself for a file that it opens by name.
 */
public final class Sidecars {
  /** What follows an image's name in that of GDAL's file. */
  public static final String GDAL_ENDING = ".aux.xml";

  /** Those of an image that is not in a file. */
  public static final Sidecars NONE = new Sidecars(List.of(), List.of(), List.of(), 0);

  /** A parsed document takes many times its bytes. */
  private static final int MOST_BYTES = 4 << 20;

  // Each has one file at most, but for the last.
  private final List<Path> world;
  private final List<Path> auxiliary;
  private final List<Path> others;

  /** The field of GRIB2 that they are taken for, or 0. */
  private final int field;

  private Sidecars(List<Path> world, List<Path> auxiliary, List<Path> others, int field) {
    this.field = field;
    this.world = world;
    this.auxiliary = auxiliary;
    this.others = others;
  }

  /** Finds those of an image, without reading them. */
  public static Sidecars of(Path image) {
    try {
      return find(image);
    } catch (InvalidPathException unspellable) {
      return NONE;
    }
  }

  private static Sidecars find(Path image) {
    String name = String.valueOf(image.getFileName());
    int dot = name.lastIndexOf('.');
    String stem = dot < 0 ? name : name.substring(0, dot);
    String suffix = name.substring(stem.length()).toLowerCase(Locale.ROOT);
    // A world file is .j2w or .jp2w for .jp2, and likewise for the other formats.
    List<Path> world =
        suffix.length() > 2
            ? find(
                image,
                stem,
                suffix.substring(0, 2) + suffix.charAt(suffix.length() - 1) + "w",
                suffix + "w",
                ".wld")
            : find(image, stem, ".wld");
    List<Path> others = find(image, stem, ".prj", ".tab", ".rpb", "_rpc.txt", ".xmp");
    others.addAll(dot < 0 ? find(image, name, ".msk") : find(image, name, ".msk", ".xmp"));
    return new Sidecars(
        world.subList(0, Math.min(1, world.size())), find(image, name, GDAL_ENDING), others, 0);
  }

  /**
   * Returns the {@code .aux.xml} to write beside a new JPEG 2000 file of so many bands, if its
   * metadata has a no-data value, a scale or an offset. The file's boxes hold these too, but GDAL
   * looks only here. A listener is told so. An older one would override the file, so one that was
   * written here is replaced by an empty one, and any other is a loss.
   */
  public static Optional<byte[]> forGdal(
      FileMetadata metadata, int bands, Path file, Consumer<Warning> listener) {
    Optional<byte[]> xml = AuxiliaryXml.write(metadata, bands);
    String name = file.getFileName() + GDAL_ENDING;
    boolean older = !of(file).auxiliary.isEmpty();
    if (xml.isPresent()) {
      listener.accept(
          NOTE.warning(
              name
                  + (older ? " is replaced" : " is written")
                  + " too, since GDAL finds a no-data value and a scale only there"));
    } else if (older && isOurs(of(file).auxiliary.get(0))) {
      return Optional.of(AuxiliaryXml.EMPTY.getBytes(UTF_8));
    } else if (older) {
      listener.accept(
          LOSS.warning(
              "an older " + name + " lies beside the output, and overrides what that states"));
    }
    return xml;
  }

  /** Returns them as they apply to a field of GRIB2, counted from 1, which to GDAL is a band. */
  public Sidecars ofField(int number) {
    return new Sidecars(world, auxiliary, others, number);
  }

  /** Tells whether there are none. */
  public boolean isEmpty() {
    return world.isEmpty() && auxiliary.isEmpty() && others.isEmpty();
  }

  /**
   * Returns an image's metadata with what they state, which is the same object if that is nothing
   * new.
   */
  private FileMetadata applyTo(FileMetadata own, int bands, Consumer<Warning> listener)
      throws IOException {
    FileMetadata metadata = own;
    for (Path file : auxiliary) {
      metadata =
          AuxiliaryXml.apply(
              read(file),
              own,
              bands,
              field,
              left ->
                  listener.accept(
                      LOSS.warning(
                          file.getFileName() + " is not applied in full; left out: " + left)));
    }
    for (Path file : world) {
      Georeferencing.Transform transform = WorldFile.read(read(file)).orElse(null);
      Georeferencing stated =
          metadata.georeferencing().filter(Georeferencing::hasPosition).orElse(null);
      if (transform != null && stated == null) {
        metadata = GdalTags.withPlace(metadata, GdalTags.tags(Georeferencing.of(transform)));
      } else if (transform == null || stated == null || !agree(transform, stated)) {
        String why =
            transform == null ? "it is no world file" : "the image states another position";
        listener.accept(LOSS.warning(file.getFileName() + " is not applied, since " + why));
      }
    }
    if (!others.isEmpty()) {
      List<String> names = others.stream().map(file -> String.valueOf(file.getFileName())).toList();
      listener.accept(
          LOSS.warning(
              "these files beside it are not read, so what they state is left out: "
                  + String.join(", ", names)));
    }
    return metadata;
  }

  /**
   * Returns a whole picture with what they state. As in GDAL, the {@code .aux.xml} overrides the
   * image, and that the world file.
   *
   * @throws IOException if it or one of them cannot be read
   */
  public Picture applyTo(Picture whole, Consumer<Warning> listener) throws IOException {
    if (isEmpty()) {
      return whole;
    }
    FileMetadata own = whole.meaning().readMetadata(listener);
    FileMetadata stated = applyTo(own, whole.samples().getNumComps(), listener);
    return stated.equals(own) ? whole : whole.withMetadata(stated);
  }

  /**
   * Returns a JPEG 2000 image with what they state, which is usable until the given one is closed.
   *
   * @throws IOException if its boxes or one of them cannot be read
   */
  public Jpeg2000Image applyTo(Jpeg2000Image image, Consumer<Warning> listener) throws IOException {
    if (isEmpty()) {
      return image;
    }
    FileMetadata own = image.readMetadata();
    FileMetadata stated = applyTo(own, image.components().size(), listener);
    return stated.equals(own) ? image : image.withMetadata(stated);
  }

  /** A world file has rounded numbers, so it may be off by a small part of a pixel. */
  private static boolean agree(Georeferencing.Transform world, Georeferencing stated) {
    Georeferencing.Transform own = stated.transform().orElse(null);
    return own != null
        && Math.hypot(world.originX() - own.originX(), world.originY() - own.originY())
                + Math.hypot(
                    world.xPerColumn() - own.xPerColumn(), world.yPerColumn() - own.yPerColumn())
                + Math.hypot(world.xPerRow() - own.xPerRow(), world.yPerRow() - own.yPerRow())
            < 0.01 * Math.hypot(own.xPerColumn(), own.yPerColumn());
  }

  private static List<Path> find(Path image, String start, String... endings) {
    List<Path> found = new ArrayList<>();
    for (String ending : endings) {
      Path lower = image.resolveSibling(start + ending);
      Path file =
          Files.isRegularFile(lower)
              ? lower
              : image.resolveSibling(start + ending.toUpperCase(Locale.ROOT));
      if (Files.isRegularFile(file) && !file.equals(image)) {
        found.add(file);
      }
    }
    return found;
  }

  private static boolean isOurs(Path file) {
    try {
      return AuxiliaryXml.isAsWritten(new String(read(file), UTF_8));
    } catch (IOException unreadable) {
      return false;
    }
  }

  private static byte[] read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(MOST_BYTES);
    }
  }
}
