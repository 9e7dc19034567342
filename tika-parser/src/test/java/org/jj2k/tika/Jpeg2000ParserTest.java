package org.jj2k.tika;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.tika.exception.TikaException;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.metadata.TikaCoreProperties;
import org.apache.tika.mime.MediaType;
import org.apache.tika.parser.AutoDetectParser;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.Parser;
import org.apache.tika.sax.BodyContentHandler;
import org.apache.tika.sax.XHTMLContentHandler;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.TestImage;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;

/** Goes through Tika's own detection and service loading. ExifTool and GDAL make the files. */
class Jpeg2000ParserTest {
  private static final Parser TIKA = new AutoDetectParser();
  private static final TestImage RGB = TestImages.named("jp2-rgb");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "jp2-rgb, 8 8 8, RGB, none",
    "jp2-rgb-565, 5 6 5, RGB, none",
    "jp2-grey-s16, 16, GRAY, none",
    "jp2-rgba, 8 8 8 8, RGB, nonpremultiplied",
    "jpx-cmyk, 8 8 8 8, CMYK, none",
    "jpx-cielab, 8 8 8, Lab, none",
    "ht-rgb-53, 8 8 8, RGB, none"
  })
  void givesSizeDepthAndColour(String name, String bits, String space, String alpha)
      throws Exception {
    TestImage image = TestImages.named(name);
    Metadata metadata = parse(image.bytes());

    assertThat(metadata.getValues(TikaCoreProperties.TIKA_PARSED_BY))
        .contains(Jpeg2000Parser.class.getName());
    assertThat(metadata.getInt(Metadata.IMAGE_WIDTH)).isEqualTo(image.expected().get(0).width());
    assertThat(metadata.getInt(Metadata.IMAGE_LENGTH)).isEqualTo(image.expected().get(0).height());
    assertThat(metadata.getValues("tiff:BitsPerSample")).isEqualTo(bits.split(" ", -1));
    assertThat(metadata.get("Chroma ColorSpaceType")).isEqualTo(space);
    assertThat(metadata.get("Transparency Alpha")).isEqualTo(alpha);
  }

  @Test
  void aFourthChannelThatIsNotDefinedIsNotCalledAlpha() throws Exception {
    String file = new String(TestImages.named("jp2-rgba").bytes(), ISO_8859_1);
    Metadata metadata = parse(file.replaceFirst("cdef", "free").getBytes(ISO_8859_1));

    assertThat(metadata.get("Transparency Alpha")).isEqualTo("none");
    assertThat(metadata.get("tiff:SamplesPerPixel")).isEqualTo("4");
  }

  @Test
  void aCutCodestreamHasASizeAndNoStatedColour() throws Exception {
    byte[] file = RGB.bytes();
    int start = new String(file, ISO_8859_1).indexOf("jp2c") + 4;
    Metadata metadata = parse(Arrays.copyOfRange(file, start, start + 200));

    assertThat(metadata.getInt(Metadata.IMAGE_WIDTH)).isEqualTo(RGB.expected().get(0).width());
    assertThat(metadata.get("Chroma ColorSpaceType")).isNull();
    assertThat(metadata.get("w:Comments")).contains("OpenJPEG");
  }

  @Test
  void givesWhatExifToolWroteUnderTheKeysOfAJpeg() throws Exception {
    Path file = Files.write(folder.resolve("tagged.jp2"), RGB.bytes());
    Peer.EXIFTOOL.succeed(
        List.of(
            "-EXIF:Make=Maker",
            "-EXIF:ExifImageWidth=9999",
            "-EXIF:DateTimeOriginal=2001:02:03 04:05:06",
            "-EXIF:GPSLatitude=12.5",
            "-EXIF:GPSLatitudeRef=S",
            "-EXIF:GPSLongitude=45.25",
            "-EXIF:GPSLongitudeRef=E",
            "-IPTC:Keywords=balloon",
            "-XMP-dc:Title=A title",
            "-XMP-xmp:CreatorTool=A scanner",
            file));
    Metadata metadata = parse(Files.readAllBytes(file));

    assertThat(metadata.get("tiff:Make")).isEqualTo("Maker");
    assertThat(metadata.get("exif:DateTimeOriginal")).isEqualTo("2001-02-03T04:05:06");
    assertThat(metadata.get("geo:lat")).isEqualTo("-12.5");
    assertThat(metadata.get("geo:long")).isEqualTo("45.25");
    assertThat(metadata.getValues("dc:subject")).contains("balloon");
    assertThat(metadata.get("dc:title")).isEqualTo("A title");
    assertThat(metadata.get("xmp:CreatorTool")).isEqualTo("A scanner");
    assertThat(metadata.getInt(Metadata.IMAGE_WIDTH)).isEqualTo(RGB.expected().get(0).width());
  }

  @Test
  void givesTheResolutionThatGdalWrote() throws Exception {
    Path file =
        gdal(
            "-mo TIFFTAG_XRESOLUTION=300 -mo TIFFTAG_YRESOLUTION=150 -mo TIFFTAG_RESOLUTIONUNIT=2");
    Metadata metadata = parse(Files.readAllBytes(file));

    assertThat(number(metadata, "tiff:XResolution")).isCloseTo(300, within(0.05));
    assertThat(number(metadata, "tiff:YResolution")).isCloseTo(150, within(0.05));
    assertThat(metadata.get("tiff:ResolutionUnit")).isEqualTo("Inch");
  }

  @ParameterizedTest
  @CsvSource({
    "4326, 10 51 12 50, GMLJP2",
    "4326, 10 51 12 50, GeoJP2",
    "32629, 699960 4500000 809760 4390200, GeoJP2",
    "32756, 300000 6300000 310000 6290000, GMLJP2",
    "25832, 280000 5650000 281000 5649000, GMLJP2",
    "3857, -8240000 4980000 -8230000 4970000, GMLJP2"
  })
  void theCentreIsWhereGdalPutsIt(int code, String corners, String without) throws Exception {
    Path file = gdal("-a_srs EPSG:" + code + " -a_ullr " + corners + " -co " + without + "=NO");
    String angle = " *(\\d+)d *(\\d+)' *([\\d.]+)\"([NSEW])";
    Matcher centre =
        Pattern.compile("Center .*\\(" + angle + "," + angle)
            .matcher(Peer.GDALINFO.succeed(List.of(file)));
    assertThat(centre.find()).isTrue();
    Metadata metadata = parse(Files.readAllBytes(file));

    assertThat(metadata.get("geo:crs")).isEqualTo("EPSG:" + code);
    assertThat(number(metadata, "geo:long")).isCloseTo(degrees(centre, 1), within(3e-6));
    assertThat(number(metadata, "geo:lat")).isCloseTo(degrees(centre, 5), within(3e-6));
  }

  @Test
  void anotherProjectionIsNamedButNotPlaced() throws Exception {
    Metadata metadata = parse(Files.readAllBytes(gdal("-a_srs EPSG:27700 -a_ullr 0 50 50 0")));

    assertThat(metadata.get("geo:crs")).isEqualTo("EPSG:27700");
    assertThat(metadata.get("geo:lat")).isNull();
  }

  @Test
  void resolvesNoEntity() throws Exception {
    String packet =
        """
        <x:xmpmeta xmlns:x="adobe:ns:meta/">
        <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
        <rdf:Description xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title><rdf:Alt>
        <rdf:li xml:lang="x-default">%s</rdf:li>
        </rdf:Alt></dc:title></rdf:Description></rdf:RDF></x:xmpmeta>\
        """;
    assertThat(parse(withXmp(packet.formatted("plain") + "\0")).get("dc:title")).isEqualTo("plain");

    Path other = Files.writeString(folder.resolve("other.txt"), "private");
    String type = "<!DOCTYPE x [<!ENTITY e SYSTEM '" + other.toUri() + "'>]>";
    Metadata metadata = parse(withXmp(type + packet.formatted("&e;")));

    assertThat(metadata.toString()).doesNotContain("private");
    assertThat(metadata.get(TikaCoreProperties.TIKA_META_EXCEPTION_WARNING)).contains("XMP");
    assertThat(metadata.get(Metadata.IMAGE_WIDTH)).isNotNull();
  }

  @Test
  void unusableHeadersAreATikaException() {
    assertThatThrownBy(() -> parse(Arrays.copyOf(RGB.bytes(), 40)))
        .isInstanceOf(TikaException.class)
        .hasMessageContaining("codestream");
  }

  @Test
  void aFilmIsNoError() throws Exception {
    byte[] film = Arrays.copyOf(RGB.bytes(), 32);
    ByteBuffer.wrap(film).put(20, "mjp2".getBytes(UTF_8));

    assertThat(parse(film).get(Metadata.CONTENT_TYPE)).isEqualTo("video/mj2");
  }

  @Test
  void anOcrParserStillGetsTheFile() throws Exception {
    Metadata metadata = new Metadata();
    BodyContentHandler text = new BodyContentHandler();
    new AutoDetectParser(new CountingOcr(), new Jpeg2000Parser())
        .parse(new ByteArrayInputStream(RGB.bytes()), text, metadata);

    assertThat(text.toString().trim()).isEqualTo(RGB.bytes().length + " bytes");
    assertThat(metadata.get(Metadata.CONTENT_TYPE)).isEqualTo("image/jp2");
  }

  private static final class CountingOcr implements Parser {
    @Override
    public Set<MediaType> getSupportedTypes(ParseContext context) {
      return Set.of(MediaType.image("ocr-jp2"));
    }

    @Override
    public void parse(InputStream in, ContentHandler out, Metadata metadata, ParseContext context)
        throws IOException, SAXException {
      XHTMLContentHandler document = new XHTMLContentHandler(out, metadata);
      document.startDocument();
      document.element("p", in.readAllBytes().length + " bytes");
      document.endDocument();
    }
  }

  private static Metadata parse(byte[] file) throws Exception {
    Metadata metadata = new Metadata();
    TIKA.parse(
        new ByteArrayInputStream(file), new BodyContentHandler(), metadata, new ParseContext());
    return metadata;
  }

  private static byte[] withXmp(String packet) {
    byte[] text = packet.getBytes(UTF_8);
    return ByteBuffer.allocate(RGB.bytes().length + 24 + text.length)
        .put(RGB.bytes())
        .putInt(24 + text.length)
        .put("uuid".getBytes(UTF_8))
        .put(HexFormat.of().parseHex("be7acfcb97a942e89c71999491e3afac"))
        .put(text)
        .array();
  }

  private Path gdal(String options) {
    Path file = folder.resolve("map.jp2");
    List<Object> arguments = new ArrayList<>(List.of(options.split(" ", -1)));
    arguments.addAll(List.of("--config", "GDAL_PAM_ENABLED", "NO", "-of", "JP2OpenJPEG"));
    arguments.addAll(List.of(RGB.path(), file));
    Peer.GDAL_TRANSLATE.succeed(arguments);
    return file;
  }

  private static double number(Metadata metadata, String key) {
    return Double.parseDouble(metadata.get(key));
  }

  private static double degrees(Matcher angle, int group) {
    double size = 0;
    for (int part = 2; part >= 0; part--) {
      size = size / 60 + Double.parseDouble(angle.group(group + part));
    }
    return "SW".contains(angle.group(group + 3)) ? -size : size;
  }
}
