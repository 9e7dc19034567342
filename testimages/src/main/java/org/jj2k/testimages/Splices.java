package org.jj2k.testimages;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Codestreams put together from several runs of {@code opj_compress} with different flags. */
final class Splices {
  private static final int PROGRESSION_OFFSET = 1;
  private static final int CPRL = 4;

  private Splices() {}

  /**
   * Codes each component alone, using the flags in turn, and joins them as one tile in CPRL order.
   * Components coded unlike the first get a COC and a QCC. Depths and subsampling are free.
   */
  static Codestream components(Picture picture, String... flags) {
    int count = picture.components().size();
    int indexBytes = count > 256 ? 2 : 1;
    Codestream first = alone(picture, 0, flags[0]);
    List<Segment> overrides = new ArrayList<>();
    Bytes packets = new Bytes().add(first.tileParts().get(0).body());
    for (int c = 1; c < count; c++) {
      Codestream stream = alone(picture, c, flags[c % flags.length]);
      if (differ(first, stream, Segment.COD)) {
        overrides.add(HeaderRewrites.componentCoding(stream, c, indexBytes));
      }
      if (differ(first, stream, Segment.QCD)) {
        overrides.add(HeaderRewrites.componentQuantisation(stream, c, indexBytes));
      }
      packets.add(stream.tileParts().get(0).body());
    }
    return first
        .replacing(size(picture))
        .replacing(first.segment(Segment.COD).withByte(PROGRESSION_OFFSET, CPRL))
        .with(overrides)
        .mapTileParts(part -> part.withBody(packets.toArray()));
  }

  /**
   * Takes the tiles in turn from encodings with the different flags. Tiles coded unlike the first
   * get their own COD and QCD.
   */
  static Codestream tiles(Picture picture, String tiling, String... flags) {
    List<Codestream> streams =
        Arrays.stream(flags).map(own -> Encoders.openJpeg(picture, tiling + " " + own)).toList();
    return streams
        .get(0)
        .mapTileParts(
            part -> {
              Codestream stream = streams.get(part.tile() % flags.length);
              return part.tile() % flags.length == 0
                  ? part
                  : stream.tileParts().get(part.tile()).with(defaults(stream));
            });
  }

  /**
   * Makes four tiles of one component that each need another rule of precedence (T.800 A.6): main
   * COC over main COD, tile COD over main COC, tile COC over tile COD, and tile COC over main COC.
   * The same goes for QCC and QCD.
   */
  static Codestream precedence(Picture picture, String tiling) {
    Codestream wrong = Encoders.openJpeg(picture, tiling + " -n 2 -b 4,4 -GuardBits 5");
    Codestream main = Encoders.openJpeg(picture, tiling + " -n 3 -b 16,16 -GuardBits 3");
    Codestream own = Encoders.openJpeg(picture, tiling + " -n 4 -b 8,32 -M 1");
    return wrong
        .with(overrides(main))
        .withTileParts(
            List.of(
                main.tileParts().get(0),
                own.tileParts().get(1).with(defaults(own)),
                own.tileParts().get(2).with(defaults(wrong)).with(overrides(own)),
                own.tileParts().get(3).with(overrides(own))));
  }

  /**
   * Codes a 7-bit grey picture with no wavelet levels and with a band of it shifted above all other
   * samples, which is what a max-shift encoder does to coefficients (T.800 H.2).
   */
  static Codestream maxShift(Picture picture, String flags) {
    int shift = 8; // One more than needed, since OpenJPEG draws the line at half of 2^shift.
    Plane plane = picture.plane(0);
    int[] scaled = new int[plane.samples().length];
    Arrays.setAll(
        scaled,
        i -> {
          boolean inRegion = (i % plane.width() + i / plane.width()) / 16 % 2 == 0;
          return (plane.samples()[i] - 64) << (inRegion ? shift : 0);
        });
    Codestream stream =
        Encoders.openJpeg(
            Picture.of(plane.width(), plane.height(), Picture.Component.signed(16)),
            List.of(new Plane(plane.width(), plane.height(), 16, true, scaled)),
            "-n 1 " + flags);
    return HeaderRewrites.regionOfInterest(HeaderRewrites.declare(stream, picture), shift);
  }

  private static Codestream alone(Picture picture, int index, String flags) {
    Plane plane = picture.plane(index);
    Picture layout =
        Picture.of(plane.width(), plane.height(), picture.components().get(index).subsampled(1, 1))
            .at(picture.componentX0(index), picture.componentY0(index));
    return Encoders.openJpeg(layout, List.of(plane), flags + " -p CPRL");
  }

  private static Segment size(Picture picture) {
    int x1 = picture.x0() + picture.width();
    int y1 = picture.y0() + picture.height();
    Bytes body = new Bytes().u16(0).u32(x1, y1, picture.x0(), picture.y0(), x1, y1, 0, 0);
    body.u16(picture.components().size());
    for (Picture.Component component : picture.components()) {
      body.u8(component.depthByte(), component.subsamplingX(), component.subsamplingY());
    }
    return Segment.of(Segment.SIZ, body);
  }

  private static List<Segment> defaults(Codestream stream) {
    return List.of(stream.segment(Segment.COD), stream.segment(Segment.QCD));
  }

  private static List<Segment> overrides(Codestream stream) {
    return List.of(
        HeaderRewrites.componentCoding(stream, 0, 1),
        HeaderRewrites.componentQuantisation(stream, 0, 1));
  }

  private static boolean differ(Codestream first, Codestream second, int marker) {
    return !Arrays.equals(first.segment(marker).body(), second.segment(marker).body());
  }
}
