package org.jj2k.fileformat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.jj2k.fileformat.TestBoxes.box;
import static org.jj2k.fileformat.TestBoxes.bytes;
import static org.jj2k.fileformat.TestBoxes.colr;
import static org.jj2k.fileformat.TestBoxes.concat;
import static org.jj2k.fileformat.TestBoxes.file;
import static org.jj2k.fileformat.TestBoxes.fileOfBrand;
import static org.jj2k.fileformat.TestBoxes.iccProfile;
import static org.jj2k.fileformat.TestBoxes.ihdr;
import static org.jj2k.fileformat.TestBoxes.jp2c;
import static org.jj2k.fileformat.TestBoxes.jp2h;
import static org.jj2k.fileformat.TestBoxes.read;
import static org.jj2k.fileformat.TestBoxes.text;
import static org.jj2k.fileformat.TestBoxes.u16;
import static org.jj2k.fileformat.TestBoxes.u32;
import static org.jj2k.io.WarningKind.DAMAGE;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

class Jp2HeaderTest {
  private static final byte[] PALETTE = box("pclr", u16(2), bytes(2, 7, 7, 10, 20, 30, 40));
  private static final byte[] ALPHA = box("cdef", u16(1, 2, 1, 0));

  /** Reads a file that must cause no warning. */
  private static Jp2Header header(String brand, byte[]... boxes) throws IOException {
    var reader = read(fileOfBrand(brand, concat(boxes), jp2c()));
    assertThat(reader.getWarnings()).isEmpty();
    return reader.getHeader();
  }

  private static Jp2Header header(byte[]... boxes) throws IOException {
    return header("jp2 ", boxes);
  }

  private static ColorSpecification color(byte[]... content) throws IOException {
    return header(box("jp2h", box("colr", content))).colorSpecification().orElseThrow();
  }

  private static EnumeratedColorSpace space(Jp2Header header) {
    return ((ColorSpecification.Enumerated) header.colorSpecification().orElseThrow()).space();
  }

  private static ComponentMapping column(int column) {
    return new ComponentMapping(0, OptionalInt.of(column));
  }

  @Test
  void imageHeaderAndDepths() throws IOException {
    assertThat(header(jp2h()).imageHeader())
        .contains(
            new ImageHeader(640, 480, 3, Optional.of(new BitDepth(8, false)), 7, false, false));
    var mixed =
        header(
            box(
                "jp2h",
                box("ihdr", u32(0xFFFFFFFFL, 1), u16(2), bytes(255, 7, 1, 0)),
                box("bpcc", bytes(0, 0x8F))));
    assertThat(mixed.imageHeader())
        .contains(new ImageHeader(1, 0xFFFFFFFFL, 2, Optional.empty(), 7, true, false));
    assertThat(mixed.bitsPerComponent())
        .containsExactly(new BitDepth(1, false), new BitDepth(16, true));
  }

  @Test
  void everyColourMethod() throws IOException {
    assertThat(color(bytes(1, -2, 1), u32(18)))
        .isEqualTo(new ColorSpecification.Enumerated(-2, 1, 18, Optional.empty()));
    assertThat(color(bytes(2, 0, 0), iccProfile()))
        .isEqualTo(new ColorSpecification.Icc(2, 0, 0, iccProfile()));
    assertThat(color(bytes(3, 1, 2), iccProfile()))
        .isEqualTo(new ColorSpecification.Icc(3, 1, 2, iccProfile()));
    assertThat(color(bytes(4, 0, 0), new byte[16]))
        .isEqualTo(new ColorSpecification.Other(4, 0, 0));
    assertThat(color(bytes(5, 0, 0), u16(9, 16, 1), bytes(0x80)))
        .isEqualTo(new ColorSpecification.CodePoints(0, 0, 9, 16, 1, true));
    assertThat(space(header(box("jp2h", colr(12))))).isEqualTo(EnumeratedColorSpace.CMYK);
    assertThat(space(header(box("jp2h", colr(99))))).isEqualTo(EnumeratedColorSpace.UNKNOWN);
  }

  @Test
  void labParameters() throws IOException {
    var stated = new LabParameters(100, 1, 255, 128, 254, 127, LabParameters.D65);
    assertThat(color(bytes(1, 0, 0), u32(14, 100, 1, 255, 128, 254, 127), text("\0D65")))
        .isEqualTo(new ColorSpecification.Enumerated(0, 0, 14, Optional.of(stated)));
    assertThat(color(bytes(1, 0, 0), u32(14)))
        .isEqualTo(new ColorSpecification.Enumerated(0, 0, 14, Optional.empty()));
    assertThat(LabParameters.defaults(8, 8))
        .isEqualTo(new LabParameters(100, 0, 170, 128, 200, 96, LabParameters.D50));
  }

  @Test
  void jp2TakesTheFirstKnownColourAndJpxTheHighestRanked() throws IOException {
    byte[] colors =
        box(
            "jp2h",
            box("colr", bytes(1, 9, 0), u32(99)),
            colr(16),
            box("colr", bytes(1, 2, 0), u32(21)),
            box("colr", bytes(1, 2, 0), u32(20)));
    assertThat(header(colors).colorSpecifications()).hasSize(4);
    assertThat(space(header(colors))).isEqualTo(EnumeratedColorSpace.SRGB);
    assertThat(space(header("jpx ", colors))).isEqualTo(EnumeratedColorSpace.ROMM_RGB);
  }

  @Test
  void paletteOfMixedDepthsAndSigns() throws IOException {
    byte[] first = bytes(0xFF, 0x0F, 0xFF, 0x3F, 0xFF, 0xFF, 0xFF, 0xFF);
    byte[] second = bytes(0x01, 0xF8, 0x00, 0, 0, 0, 1, 2);
    Palette palette =
        header(jp2h(box("pclr", u16(2), bytes(3, 3, 0x8B, 37), first, second)))
            .palette()
            .orElseThrow();
    assertThat(palette.entryCount()).isEqualTo(2);
    assertThat(palette.depth(1)).isEqualTo(new BitDepth(12, true));
    assertThat(palette.column(0)).containsExactly(15, 1);
    assertThat(palette.column(1)).containsExactly(-1, -2048);
    assertThat(palette.column(2)).containsExactly((1L << 38) - 1, 258);
  }

  @Test
  void soundMappingIsKept() throws IOException {
    var header = header(jp2h(PALETTE, box("cmap", bytes(0, 0, 1, 1, 0, 0, 1, 0, 0, 1, 0, 0))));
    assertThat(header.componentMapping())
        .containsExactly(column(1), column(0), new ComponentMapping(1, OptionalInt.empty()));
  }

  @Test
  void missingOrSenselessMappingBecomesTheColumnsInOrder() throws IOException {
    byte[] unfinished = box("cmap", bytes(0, 0, 1, 0, 0, 0, 1, 0));
    byte[] outOfRange = box("cmap", bytes(0, 0, 1, 0, 0, 0, 1, 2));
    for (byte[] mapping : List.of(new byte[0], unfinished, outOfRange)) {
      assertThat(header(jp2h(PALETTE, mapping)).componentMapping())
          .containsExactly(column(0), column(1));
    }
    byte[] zeros = box("cmap", bytes(0, 0, 1, 0), new byte[8]);
    assertThat(
            header(jp2h(box("pclr", u16(1), bytes(3, 7, 7, 7, 1, 2, 3)), zeros)).componentMapping())
        .containsExactly(column(0), column(1), column(2));
    assertThat(header(jp2h(outOfRange)).componentMapping()).isEmpty();
  }

  @Test
  void channelsAndResolutions() throws IOException {
    var header =
        header(
            jp2h(
                box("cdef", u16(3, 0, 0, 3, 1, 2, 0, 2, 0xFFFF, 0xFFFF)),
                box(
                    "res ",
                    box("resc", u16(300, 254, 600, 254), bytes(4, 4)),
                    box("resd", u16(5, 2, 7, 1), bytes(-1, 2)))));
    assertThat(header.channelDefinitions())
        .containsExactly(
            new ChannelDefinition(0, ChannelDefinition.Type.COLOR, 3),
            new ChannelDefinition(1, ChannelDefinition.Type.PREMULTIPLIED_OPACITY, 0),
            new ChannelDefinition(2, ChannelDefinition.Type.UNSPECIFIED, 0xFFFF));
    Resolution capture = header.captureResolution().orElseThrow();
    assertThat(capture.horizontalPixelsPerMeter() * 0.0254).isCloseTo(600, within(1e-9));
    assertThat(capture.verticalPixelsPerMeter() * 0.0254).isCloseTo(300, within(1e-9));
    assertThat(header.displayResolution()).contains(new Resolution(7, 1, 2, 5, 2, -1));
  }

  @Test
  void boxesOutsideTheHeaderCount() throws IOException {
    byte[] mapping = box("cmap", bytes(0, 0, 1, 1, 0, 0, 1, 0));
    assertThat(header(jp2h(), PALETTE, mapping, ALPHA))
        .isEqualTo(header(jp2h(PALETTE, mapping, ALPHA)));
    assertThat(header(jp2h(), box("asoc", PALETTE)).palette()).isEmpty();
  }

  @Test
  void firstOfRepeatedBoxesInTheHeaderWins() throws IOException {
    byte[] other = box("cdef", u16(1, 0, 0, 1));
    assertThat(header(other, jp2h(ALPHA, other))).isEqualTo(header(jp2h(ALPHA)));
  }

  @Test
  void firstJpxLayerOverridesTheDefaults() throws IOException {
    byte[] layers =
        concat(
            box("jpch", ihdr()),
            box("jplh", box("cgrp", colr(17)), box("opct", bytes(0))),
            box("jpch", PALETTE),
            box("jplh", ALPHA));
    var header = header("jpx ", jp2h(), layers);
    assertThat(space(header)).isEqualTo(EnumeratedColorSpace.GRAYSCALE);
    assertThat(header.palette()).isEmpty();
    assertThat(header.channelDefinitions())
        .hasSize(3)
        .endsWith(new ChannelDefinition(2, ChannelDefinition.Type.OPACITY, 0));
    assertThat(header("jpx ", layers)).isEqualTo(header);
    assertThat(space(header(jp2h(), layers))).isEqualTo(EnumeratedColorSpace.SRGB);
  }

  @Test
  void harmlessMalformedBoxesAreDroppedSilently() throws IOException {
    byte[] sloppy =
        jp2h(
            box("bpcc"),
            box("colr", bytes(2, 0, 0, 1)),
            box("res ", box("resc", u16(1, 0, 1, 0, 0)), box("resd")),
            new byte[3]);
    assertThat(header(sloppy)).isEqualTo(header(jp2h()));
  }

  @Test
  void lossThatChangesThePictureIsAWarning() throws IOException {
    var reader =
        read(
            file(
                box(
                    "jp2h",
                    box("colr", bytes(2, 0, 0)),
                    box("pclr", u16(0xFFFF), bytes(1, 7)),
                    box("cdef", u16(2))),
                jp2c()));
    assertThat(reader.getHeader()).isEqualTo(Jp2Header.EMPTY);
    assertThat(reader.getWarnings())
        .containsExactly(
            DAMAGE.warning("the 'colr' box is ignored: it holds no ICC profile", 40),
            DAMAGE.warning("the 'pclr' box is ignored: it is too short", 51),
            DAMAGE.warning("the 'cdef' box is ignored: it is too short", 63));
  }
}
