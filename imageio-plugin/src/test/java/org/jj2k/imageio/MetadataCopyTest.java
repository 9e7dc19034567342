package org.jj2k.imageio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Dimension;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataFormatImpl;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.jj2k.Jpeg2000;
import org.jj2k.fileformat.FileFormatReader;
import org.jj2k.imageio.metadata.J2KMetadata;
import org.jj2k.testimages.Boxes;
import org.jj2k.testimages.Bytes;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.Picture;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Node;

/** Metadata from the reader to the writer. GDAL makes and judges the georeferencing. */
class MetadataCopyTest {
  private static final String NATIVE = J2KMetadata.NATIVE_FORMAT;
  private static final String STANDARD = IIOMetadataFormatImpl.standardMetadataFormatName;
  private static final String XML = "<?xml version=\"1.0\" encoding=\"%s\"?><a>%s</a>";
  private static final byte[] CAPTURE = Boxes.resolution("resc", 600, 400);
  private static final byte[] DISPLAY = Boxes.resolution("resd", 72, 96);
  private static final Pattern TRANSFORM =
      Pattern.compile("\"geoTransform\":\\s*\\[(.*?)]", Pattern.DOTALL);

  private final List<String> warnings = new ArrayList<>();
  private final J2KImageReadParam reading = new J2KImageReadParam();
  private final J2KImageWriteParam writing = new J2KImageWriteParam();

  @TempDir Path folder;

  private static byte[] gray(byte[] resolutions, byte[] after) {
    byte[] codestream = Boxes.codestream(TestImages.named("jp2-grey").bytes());
    return Bytes.concat(
        Boxes.jp2(
            Picture.grey(40, 30),
            codestream,
            Boxes.colour(Boxes.GREYSCALE),
            Boxes.box("res ", resolutions)),
        after);
  }

  private static IIOImage withXml(String encoding) throws IOException {
    byte[] xml = XML.formatted(encoding, "Zürich").getBytes(encoding);
    return Readers.of(gray(DISPLAY, Boxes.box("xml ", xml))).readAll(0, null);
  }

  private static IIOMetadataNode first(Node root, String name) {
    return (IIOMetadataNode) ((IIOMetadataNode) root).getElementsByTagName(name).item(0);
  }

  /** Returns a tree of plain nodes, as a program that stores or filters it would make. */
  private static IIOMetadataNode copyOf(Node node) {
    IIOMetadataNode copy = new IIOMetadataNode(node.getNodeName());
    copy.setNodeValue(node.getNodeValue());
    copy.setUserObject(((IIOMetadataNode) node).getUserObject());
    for (Node child = node.getFirstChild(); child != null; child = child.getNextSibling()) {
      copy.appendChild(copyOf(child));
    }
    return copy;
  }

  private byte[] write(IIOImage image) throws IOException {
    ImageWriter writer = new J2KImageWriter(null);
    writer.addIIOWriteWarningListener((source, index, warning) -> warnings.add(warning));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (var stream = new MemoryCacheImageOutputStream(out)) {
      writer.setOutput(stream);
      writer.write(null, image, writing);
    }
    return out.toByteArray();
  }

  /** Returns the text of the one XML box, as the JDK's parser reads its bytes. */
  private static String parsedXml(byte[] file) throws Exception {
    FileFormatReader boxes = Jpeg2000.open(file).fileFormat();
    assertThat(boxes.readXmlBoxes()).hasSize(1);
    return DocumentBuilderFactory.newDefaultInstance()
        .newDocumentBuilder()
        .parse(new ByteArrayInputStream(boxes.readPayload(boxes.readXmlBoxes().get(0).box())))
        .getDocumentElement()
        .getTextContent();
  }

  @ParameterizedTest
  @ValueSource(strings = {"ISO-8859-1", "UTF-16", "UTF-8"})
  void xmlKeepsItsBytesAndIsNotDoubled(String encoding) throws Exception {
    IIOImage image = withXml(encoding);
    IIOMetadata metadata = image.getMetadata();
    metadata.setFromTree(NATIVE, metadata.getAsTree(NATIVE));
    metadata.mergeTree(NATIVE, metadata.getAsTree(NATIVE));
    metadata.mergeTree(NATIVE, copyOf(metadata.getAsTree(NATIVE)));
    byte[] file = write(image);
    assertThat(parsedXml(file)).isEqualTo("Zürich");
    assertThat(file).containsSequence(XML.formatted(encoding, "Zürich").getBytes(encoding));

    metadata.setFromTree(NATIVE, copyOf(metadata.getAsTree(NATIVE)));
    assertThat(parsedXml(write(image))).isEqualTo("Zürich");
  }

  @Test
  void anEditOfTheObjectOrTheValueReplacesTheBox() throws Exception {
    IIOImage image = withXml("ISO-8859-1");
    Node tree = image.getMetadata().getAsTree(NATIVE);
    first(tree, "Content").setUserObject(XML.formatted("ISO-8859-1", "Łódź"));
    image.getMetadata().mergeTree(NATIVE, tree);
    assertThat(parsedXml(write(image))).isEqualTo("Łódź");

    first(tree, "Content").setNodeValue("<a>Köln</a>");
    image.getMetadata().mergeTree(NATIVE, tree);
    assertThat(parsedXml(write(image))).isEqualTo("Köln");

    first(tree, "Content").setUserObject("<a>Bern</a>".getBytes(StandardCharsets.UTF_8));
    first(tree, "HorizontalResolutionNumerator").setUserObject(144);
    image.getMetadata().setFromTree(NATIVE, tree);
    assertThat(parsedXml(write(image))).isEqualTo("Bern");
    assertThat(write(image)).containsSequence(Boxes.resolution("resd", 144, 96));
  }

  @Test
  void bothResolutionsSurviveAndNoneIsInvented() throws IOException {
    IIOImage image = Readers.of(gray(Bytes.concat(CAPTURE, DISPLAY), new byte[0])).readAll(0, null);
    IIOMetadata metadata = image.getMetadata();
    metadata.mergeTree(STANDARD, metadata.getAsTree(STANDARD));
    assertThat(write(image)).containsSequence(Boxes.box("res ", CAPTURE, DISPLAY));

    writing.setSourceSubsampling(2, 4, 0, 0);
    assertThat(write(image))
        .containsSequence(Boxes.resolution("resc", 300, 100))
        .containsSequence(Boxes.resolution("resd", 36, 24));

    writing.setSourceSubsampling(1, 1, 0, 0);
    Node tree = metadata.getAsTree(STANDARD);
    first(tree, "HorizontalPixelSize").setAttribute("value", Float.toString(25.4f / 150));
    metadata.mergeTree(STANDARD, tree);
    metadata.setFromTree(NATIVE, metadata.getAsTree(NATIVE));
    assertThat(write(image))
        .containsSequence(Boxes.box("res ", CAPTURE, Boxes.resolution("resd", 150, 96)));

    assertThat(write(Readers.of(gray(CAPTURE, new byte[0])).readAll(0, null)))
        .containsSequence(Boxes.box("res ", CAPTURE));
  }

  /** Returns a reader of 400x200 pixels of 10 m, whose top-left corner is (500000, 4002000). */
  private ImageReader map(boolean gml) throws IOException {
    Path file = folder.resolve("map.jp2");
    Path plain = folder.resolve("plain.png");
    ImageIO.write(new BufferedImage(400, 200, BufferedImage.TYPE_BYTE_GRAY), "png", plain.toFile());
    String flags =
        "-q -of JP2OpenJPEG -a_srs EPSG:32631 -a_ullr 500000 4002000 504000 4000000"
            + (" -co RESOLUTIONS=4 -co GMLJP2=" + gml + " -co GeoJP2=" + !gml);
    List<Object> arguments = new ArrayList<>(List.of(flags.split(" ", -1)));
    arguments.addAll(List.of(plain, file));
    Peer.GDAL_TRANSLATE.succeed(arguments);
    return Readers.of(Files.readAllBytes(file));
  }

  private String gdalInfo(IIOImage image) throws IOException {
    Path file = Files.write(folder.resolve("copy.jp2"), write(image));
    return Peer.GDALINFO.succeed(List.of("-json", file));
  }

  /** Checks the corner and the size of a pixel, all in pixels of the map. */
  private void assertPlaced(IIOImage image, double x, double y, double width, double height)
      throws IOException {
    String info = gdalInfo(image);
    Matcher transform = TRANSFORM.matcher(info);
    assertThat(transform.find()).as(info).isTrue();
    assertThat(
            Arrays.stream(transform.group(1).split(",")).mapToDouble(Double::parseDouble).toArray())
        .containsExactly(
            new double[] {500000 + 10 * x, 10 * width, 0, 4002000 - 10 * y, 0, -10 * height},
            within(1e-6));
    assertThat(info).contains("UTM zone 31N");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void thePositionFollowsTheSettingsOfTheWrite(boolean gml) throws IOException {
    IIOImage image = map(gml).readAll(0, null);
    assertPlaced(image, 0, 0, 1, 1);
    assertThat(warnings).isEmpty();

    writing.setSourceRegion(new Rectangle(30, 50, 100, 100));
    writing.setSourceSubsampling(2, 3, 1, 0);
    assertPlaced(image, 31, 50, 2, 3);
    // GDAL's GMLJP2 states nothing but the position, which is kept.
    assertThat(warnings).isEmpty();
  }

  @Test
  void thePositionFollowsTheSettingsOfTheReadAndSubimages() throws IOException {
    ImageReader reader = map(false);
    IIOMetadata metadata = reader.getImageMetadata(0);
    assertPlaced(
        new IIOImage(reader.read(0).getSubimage(7, 9, 20, 20), null, metadata), 7, 9, 1, 1);

    reading.setSourceRegion(new Rectangle(41, 80, 200, 100));
    reading.setReduce(2);
    BufferedImage window = reader.read(0, reading);
    assertPlaced(new IIOImage(window, null, metadata), 44, 80, 4, 4);

    writing.setSourceRegion(new Rectangle(1, 1, 5, 5));
    IIOMetadata copied = new J2KImageWriter(null).getDefaultImageMetadata(null, null);
    copied.setFromTree(NATIVE, copyOf(metadata.getAsTree(NATIVE)));
    assertPlaced(new IIOImage(window.getSubimage(2, 3, 9, 9), null, copied), 56, 96, 4, 4);

    writing.setSourceRegion(null);
    reading.setSourceRenderSize(new Dimension(160, 100));
    reading.setSourceSubsampling(2, 1, 0, 0);
    reading.setDestinationOffset(new Point(0, 10));
    assertPlaced(reader.readAll(0, reading), 102.5, 140, 5, 2);
    assertThat(warnings).isEmpty();
  }

  @Test
  void aPositionThatTheCallerSetIsThatOfTheImageInHand() throws IOException {
    reading.setSourceRegion(new Rectangle(40, 80, 20, 20));
    IIOImage image = map(false).readAll(0, reading);
    Node right = Readers.of(write(image)).getImageMetadata(0).getAsTree(NATIVE);
    Node tree = image.getMetadata().getAsTree(NATIVE);
    first(first(tree, "JPEG2000UUIDBox"), "Data")
        .setUserObject(first(first(right, "JPEG2000UUIDBox"), "Data").getUserObject());
    image.getMetadata().mergeTree(NATIVE, tree);
    assertPlaced(image, 40, 80, 1, 1);
  }

  @Test
  void aPositionThatCannotBeToldIsLeftOutWithAWarning() throws IOException {
    ImageReader reader = map(false);
    IIOMetadata metadata = reader.getImageMetadata(0);
    BufferedImage scaled = new BufferedImage(100, 50, BufferedImage.TYPE_BYTE_GRAY);
    assertThat(gdalInfo(new IIOImage(scaled, null, metadata))).doesNotContain("geoTransform");
    reading.setSourceRegion(new Rectangle(40, 80, 20, 20));
    assertThat(gdalInfo(new IIOImage(reader.readRaster(0, reading), null, metadata)))
        .doesNotContain("geoTransform");
    assertThat(warnings).hasSize(2).allMatch(warning -> warning.contains("georeferencing"));
  }
}
