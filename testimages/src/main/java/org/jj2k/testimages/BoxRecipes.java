package org.jj2k.testimages;

import static org.jj2k.testimages.Boxes.box;
import static org.jj2k.testimages.Boxes.channelDefinition;
import static org.jj2k.testimages.Boxes.colour;
import static org.jj2k.testimages.Bytes.concat;
import static org.jj2k.testimages.Picture.Component.signed;
import static org.jj2k.testimages.Picture.Component.unsigned;
import static org.jj2k.testimages.Picture.grey;
import static org.jj2k.testimages.Picture.rgb;
import static org.jj2k.testimages.Recipe.made;
import static org.jj2k.testimages.Recipe.opj;

import java.util.UUID;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** JP2 and JPX wrappers around lossless codestreams. */
final class BoxRecipes {
  private static final Picture GREY = grey(40, 30);
  private static final Picture RGB = rgb(40, 30);
  private static final Picture FOUR = Picture.of(40, 30, 4, unsigned(8));
  private static final String PLAIN = "-n 3 -mct 0";
  private static final UUID ID = UUID.fromString("6a6a326b-7465-4573-8074-696d61676573");
  private static final int D50 = 0x00443530;

  private BoxRecipes() {}

  static Stream<Recipe> all() {
    return Stream.of(colours(), channels(), structures()).flatMap(Function.identity());
  }

  private static Stream<Recipe> colours() {
    return Stream.of(
        opj("jp2-grey.jp2", GREY, PLAIN).inJp2(colour(Boxes.GREYSCALE)),
        opj("jp2-grey-u1.jp2", Picture.of(40, 30, unsigned(1)), PLAIN)
            .inJp2(colour(Boxes.GREYSCALE)),
        opj("jp2-grey-s16.jp2", Picture.of(40, 30, signed(16)), PLAIN)
            .inJp2(colour(Boxes.GREYSCALE)),
        opj("jp2-rgb.jp2", RGB, "-n 3 -mct 1").inJp2(colour(Boxes.SRGB)),
        opj("jp2-rgb-u16.jp2", Picture.of(40, 30, 3, unsigned(16)), PLAIN)
            .inJp2(colour(Boxes.SRGB)),
        made(
                "jp2-rgb-565.jp2",
                Picture.of(40, 30, unsigned(5), unsigned(6), unsigned(5)),
                picture -> Splices.components(picture, "-n 3"))
            .inJp2(colour(Boxes.SRGB)),
        opj("jp2-sycc-444.jp2", RGB, PLAIN).inJp2(colour(Boxes.SYCC)),
        opj("jp2-sycc-420.jp2", GeometryRecipes.chroma(40, 30, 2, 2), PLAIN)
            .inJp2(colour(Boxes.SYCC)),
        made(
                "jp2-sycc-420-odd.jp2",
                GeometryRecipes.chroma(41, 31, 2, 2),
                picture -> Splices.components(picture, "-n 3"))
            .inJp2(colour(Boxes.SYCC)),
        opj("jp2-icc-rgb.jp2", RGB, PLAIN).inJp2(Boxes.iccColour(IccProfiles.wideRgb())),
        opj("jp2-icc-grey.jp2", GREY, PLAIN).inJp2(Boxes.iccColour(IccProfiles.grey())),
        jpx("jpx-cmyk.jpf", FOUR, colour(Boxes.CMYK)),
        jpx("jpx-cielab.jpf", RGB, colour(Boxes.CIELAB)),
        jpx("jpx-cielab-ranges.jpf", RGB, colour(Boxes.CIELAB, 100, 0, 255, 128, 255, 128, D50)));
  }

  private static Stream<Recipe> channels() {
    byte[] srgb = colour(Boxes.SRGB);
    byte[] threeColumns = Boxes.componentMapping(0, 1, 0, 0, 1, 1, 0, 1, 2);
    return Stream.of(
        opj("jp2-palette.jp2", GREY, PLAIN).inJp2(srgb, palette(256, 8), threeColumns),
        opj("jp2-palette-u4-to-u16.jp2", Picture.of(40, 30, unsigned(4)), PLAIN)
            .inJp2(srgb, palette(16, 16), threeColumns),
        opj("jp2-palette-alpha.jp2", Picture.of(40, 30, 2, unsigned(8)), PLAIN)
            .inJp2(
                srgb,
                palette(256, 8),
                Boxes.componentMapping(0, 1, 0, 0, 1, 1, 0, 1, 2, 1, 0, 0),
                withAlpha(1)),
        opj("jp2-bgr.jp2", RGB, PLAIN).inJp2(srgb, channelDefinition(0, 0, 3, 1, 0, 2, 2, 0, 1)),
        opj("jp2-rgba.jp2", FOUR, "-n 3 -mct 1").inJp2(srgb, withAlpha(1)),
        opj("jp2-argb.jp2", FOUR, PLAIN)
            .inJp2(srgb, channelDefinition(0, 1, 0, 1, 0, 1, 2, 0, 2, 3, 0, 3)),
        // The colours are the generated ones, so some exceed their alpha and must be clamped.
        opj("jp2-rgba-premultiplied.jp2", FOUR, PLAIN).inJp2(srgb, withAlpha(2)),
        opj("jp2-grey-alpha.jp2", Picture.of(40, 30, 2, unsigned(8)), PLAIN)
            .inJp2(colour(Boxes.GREYSCALE), channelDefinition(0, 0, 1, 1, 1, 0)));
  }

  private static Stream<Recipe> structures() {
    byte[] start = Boxes.start("jp2 ", "jp2 ");
    byte[] grey = colour(Boxes.GREYSCALE);
    byte[] header = Boxes.header(GREY, grey);
    byte[] xml = box("xml ", new Bytes().ascii("<?xml version=\"1.0\"?><title>Test</title>"));
    byte[] uuid = box("uuid", new Bytes().add(Boxes.uuid(ID)).ascii("payload"));
    byte[] uuidInfo =
        box(
            "uinf",
            box("ulst", new Bytes().u16(1).add(Boxes.uuid(ID))),
            box("url ", new Bytes().u32(0).ascii("urn:example:test").u8(0)));
    byte[] unknown = box("test", new Bytes().u32(0xFF4FFF51));
    byte[] resolution =
        box("res ", Boxes.resolution("resc", 300, 600), Boxes.resolution("resd", 72, 96));
    return Stream.of(
        opj("jp2-resolution.jp2", GREY, PLAIN).inJp2(grey, resolution),
        opj("jp2-two-colour-boxes.jp2", RGB, PLAIN).inJp2(colour(Boxes.SRGB), colour(Boxes.SYCC)),
        wrapped(
            "jp2-xml-uuid",
            data -> concat(start, header, xml, unknown, uuidInfo, box("jp2c", data), uuid)),
        wrapped(
            "jp2-length-64-bit", data -> concat(start, header, Boxes.longBox("jp2c", data), xml)),
        wrapped(
            "jp2-length-64-bit-header",
            data ->
                concat(
                    start,
                    Boxes.longBox("jp2h", Boxes.imageHeader(GREY), grey),
                    box("jp2c", data))),
        wrapped("jp2-length-zero", data -> concat(start, header, Boxes.openEndedBox("jp2c", data))),
        wrapped(
            "jp2-two-codestreams",
            data ->
                concat(
                    start,
                    header,
                    box("jp2c", data),
                    box("jp2c", Encoders.openJpeg(grey(16, 12), PLAIN).toBytes()))),
        wrapped(
            "sloppy-jp2-colour-outside-header",
            data -> concat(start, Boxes.header(GREY), grey, box("jp2c", data))),
        wrapped("sloppy-jp2-no-colour", data -> Boxes.jp2(GREY, data)),
        wrapped(
            "sloppy-jp2-wrong-depth",
            data -> Boxes.jp2(Picture.of(40, 30, signed(16)), data, grey)),
        wrapped(
            "sloppy-jp2-trailing-bytes", data -> concat(Boxes.jp2(GREY, data, grey), new byte[3])));
  }

  private static Recipe wrapped(String name, UnaryOperator<byte[]> wrapper) {
    return opj(name + ".jp2", GREY, PLAIN).then(wrapper);
  }

  private static Recipe jpx(String file, Picture picture, byte[] colour) {
    // One requirement, number 5: an unrestricted Part 1 codestream (T.801 M.11.1).
    byte[] requirements = box("rreq", new Bytes().u8(1, 0x80, 0x80).u16(1, 5).u8(0x80).u16(0));
    byte[] start = concat(Boxes.start("jpx ", "jpx ", "jp2 "), requirements);
    return opj(file, picture, PLAIN)
        .then(data -> concat(start, Boxes.header(picture, colour), box("jp2c", data)));
  }

  /** Red rises with the entry, green falls, and blue is 7 times the entry, wrapping around. */
  private static byte[] palette(int entries, int depth) {
    int step = ((1 << depth) - 1) / (entries - 1);
    return Boxes.palette(
        entries,
        3,
        depth,
        (entry, column) ->
            step
                * switch (column) {
                  case 0 -> entry;
                  case 1 -> entries - 1 - entry;
                  default -> entry * 7 % entries;
                });
  }

  private static byte[] withAlpha(int type) {
    return channelDefinition(0, 0, 1, 1, 0, 2, 2, 0, 3, 3, type, 0);
  }
}
