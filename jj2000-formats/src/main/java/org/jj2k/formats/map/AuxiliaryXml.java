package org.jj2k.formats.map;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Georeferencing;
import org.jj2k.fileformat.tiff.TiffDirectory;
import org.jj2k.fileformat.tiff.TiffField;
import org.jj2k.fileformat.tiff.TiffTag;
import org.jj2k.metadata.GdalTags;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** GDAL's file of what a format has no place for. It overrides what the image itself states. */
public final class AuxiliaryXml {
  /** The code of a whole system ends its well-known text; those before it are of its parts. */
  private static final Pattern EPSG_CODE =
      Pattern.compile("(?:^EPSG:|(?:AUTHORITY|ID)\\[\"EPSG\", ?\"?)(\\d{1,5})(?:\"?]\\s*])?$");

  /** What GDAL only notes to save computing it again, or knows from the image anyway. */
  private static final Pattern DERIVED =
      Pattern.compile(
          "STATISTICS_.*|INTERLEAVE|COMPRESSION.*|NBITS|AREA_OR_POINT|Corder|JPEG_QUALITY|Histograms|ColorInterp");

  /** A file that states nothing. */
  public static final String EMPTY = "<PAMDataset>\n</PAMDataset>\n";

  private final Set<String> unapplied = new LinkedHashSet<>();
  private final Map<Integer, GdalTags.Scale> scales;
  private final Set<String> noData = new LinkedHashSet<>();
  private final int field;
  private int bandsWithNoData;
  private FileMetadata metadata;

  private AuxiliaryXml(FileMetadata metadata, int field) {
    this.field = field;
    this.metadata = metadata;
    this.scales = GdalTags.scales(metadata);
  }

  /**
   * Returns metadata with what a file states, and tells a listener in words of all else in it.
   *
   * @param field which of GDAL's bands is the image's only one, counted from 1; or 0 for all
   */
  public static FileMetadata apply(
      byte[] file, FileMetadata own, int bands, int field, Consumer<String> left) {
    Element root = parse(file);
    if (root == null) {
      left.accept("all, since it is not GDAL's XML");
      return own;
    }
    AuxiliaryXml reading = new AuxiliaryXml(own, field);
    children(root).forEach(reading::read);
    FileMetadata stated = GdalTags.withScales(reading.metadata, reading.scales);
    double before =
        own.georeferencing()
            .flatMap(Georeferencing::noData)
            .map(GdalTags::number)
            .orElse(Double.NaN);
    if (reading.noData.size() > 1
        || (reading.bandsWithNoData > 0 && reading.bandsWithNoData < bands)) {
      reading.unapplied.add("no-data values that differ between bands");
    } else if (!reading.noData.isEmpty()
        && GdalTags.number(reading.noData.iterator().next()) != before) {
      stated = GdalTags.withNoData(stated, reading.noData.iterator().next());
    }
    if (!reading.unapplied.isEmpty()) {
      left.accept(String.join(", ", reading.unapplied));
    }
    return stated;
  }

  /** Returns the file that tells GDAL of a no-data value and scales, if there are any. */
  public static Optional<byte[]> write(FileMetadata metadata, int bands) {
    Map<Integer, GdalTags.Scale> scales = GdalTags.scales(metadata);
    // Only a number is written, so no text needs escaping.
    Optional<String> noData =
        metadata
            .georeferencing()
            .flatMap(Georeferencing::noData)
            .filter(text -> text.matches("[-+.\\w]+"));
    if (scales.isEmpty() && noData.isEmpty()) {
      return Optional.empty();
    }
    StringBuilder xml = new StringBuilder("<PAMDataset>\n");
    for (int band = 0; band < bands; band++) {
      xml.append("  <PAMRasterBand band=\"").append(band + 1).append("\">\n");
      noData.ifPresent(
          value -> xml.append("    <NoDataValue>").append(value).append("</NoDataValue>\n"));
      GdalTags.Scale scale = scales.get(band);
      if (scale != null) {
        xml.append("    <Offset>").append(scale.offset()).append("</Offset>\n");
        xml.append("    <Scale>").append(scale.factor()).append("</Scale>\n");
      }
      xml.append("  </PAMRasterBand>\n");
    }
    return Optional.of(xml.append("</PAMDataset>\n").toString().getBytes(UTF_8));
  }

  /** Tells whether a file holds nothing but what {@link #write} writes. */
  public static boolean isAsWritten(String file) {
    return file.lines()
        .allMatch(
            line ->
                line.matches(
                    " *</?PAM\\w+( band=\"\\d+\")?>| *<(NoDataValue|Offset|Scale)>[^<]*</\\w+>"));
  }

  private void read(Element element) {
    switch (element.getTagName()) {
      case "SRS" -> readSystem(text(element));
      case "GeoTransform" -> {
        double[] n =
            Arrays.stream(text(element).split(",", -1)).mapToDouble(GdalTags::number).toArray();
        if (n.length == 6 && Arrays.stream(n).allMatch(Double::isFinite)) {
          place(
              GdalTags.tags(
                  Georeferencing.of(
                      new Georeferencing.Transform(n[0], n[1], n[2], n[3], n[4], n[5]))));
        } else {
          unapplied.add("GeoTransform");
        }
      }
      case "GCPList" -> readControlPoints(element);
      case "PAMRasterBand" -> readBand(element);
      default -> pass(element);
    }
  }

  private void readSystem(String wellKnownText) {
    Matcher found = EPSG_CODE.matcher(wellKnownText);
    int code = found.find() ? Integer.parseInt(found.group(1)) : 0;
    boolean geographic = wellKnownText.startsWith("GEO") || wellKnownText.equals("EPSG:4326");
    if (code < 1 || code >= Short.MAX_VALUE || !(geographic || wellKnownText.startsWith("PROJ"))) {
      unapplied.add("a reference system without an EPSG code");
    } else if (metadata
        .georeferencing()
        .map(Georeferencing::epsgCode)
        .filter(OptionalInt.of(code)::equals)
        .isEmpty()) {
      Georeferencing any =
          Georeferencing.of(code, geographic, new Georeferencing.Transform(0, 1, 0, 0, 0, 1));
      place(GdalTags.tags(any).select(tag -> tag == TiffTag.GEO_KEYS));
    }
  }

  private void readControlPoints(Element list) {
    double[] ties =
        children(list).stream()
            .flatMap(
                point -> Stream.of("Pixel", "Line", "", "X", "Y", "Z").map(point::getAttribute))
            .mapToDouble(text -> text.isEmpty() ? 0 : GdalTags.number(text))
            .toArray();
    if (ties.length == 0 || !Arrays.stream(ties).allMatch(Double::isFinite)) {
      unapplied.add("GCPList");
      return;
    }
    TiffDirectory tags = new TiffDirectory();
    tags.put(TiffTag.MODEL_TIE_POINTS, TiffField.ofReals(ties));
    place(tags);
    if (list.hasAttribute("Projection")) {
      readSystem(list.getAttribute("Projection").trim());
    }
  }

  private void readBand(Element band) {
    String number = band.getAttribute("band");
    int index = number.matches("[1-9]\\d{0,4}") ? Integer.parseInt(number) - 1 : -1;
    if (field > 0 && index >= 0) {
      if (index != field - 1) {
        return;
      }
      index = 0;
    }
    for (Element fact : children(band)) {
      String name = fact.getTagName();
      double value = GdalTags.number(text(fact));
      GdalTags.Scale scale = scales.getOrDefault(index, GdalTags.Scale.NONE);
      if (index < 0 || !Double.isFinite(value) || !name.matches("NoDataValue|Scale|Offset")) {
        pass(fact);
      } else if (name.equals("NoDataValue")) {
        bandsWithNoData++;
        noData.add(BigDecimal.valueOf(value).stripTrailingZeros().toPlainString());
      } else {
        scales.put(
            index,
            name.equals("Scale")
                ? new GdalTags.Scale(value, scale.offset())
                : new GdalTags.Scale(scale.factor(), value));
      }
    }
  }

  private void place(TiffDirectory tags) {
    metadata = GdalTags.withPlace(metadata, tags);
  }

  /** Notes an element that is not applied, unless it states nothing. */
  private void pass(Element element) {
    String name = element.getTagName();
    Stream<String> names =
        name.equals("Metadata")
            ? children(element).stream()
                .map(
                    item -> item.hasAttribute("key") ? item.getAttribute("key") : item.getTagName())
            : Stream.of(name);
    names
        .filter(each -> !DERIVED.matcher(each).matches())
        .limit(Math.max(0, 12 - unapplied.size()))
        .forEach(unapplied::add);
  }

  private static String text(Element element) {
    return element.getFirstChild() == null
        ? ""
        : String.valueOf(element.getFirstChild().getNodeValue()).trim();
  }

  private static List<Element> children(Element parent) {
    List<Element> children = new ArrayList<>();
    for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
      if (node instanceof Element child) {
        children.add(child);
      }
    }
    return children;
  }

  /** Returns the root, or null. A document type is refused, so that no entity is ever resolved. */
  private static @Nullable Element parse(byte[] file) {
    try {
      DocumentBuilderFactory parsers = DocumentBuilderFactory.newDefaultInstance();
      parsers.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      DocumentBuilder parser = parsers.newDocumentBuilder();
      parser.setErrorHandler(new DefaultHandler());
      Element root = parser.parse(new ByteArrayInputStream(file)).getDocumentElement();
      return root.getTagName().equals("PAMDataset") ? root : null;
    } catch (SAXException | IOException illFormed) {
      return null;
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException("the XML parser cannot be set up", e);
    }
  }
}
