package org.jj2k.codestream;

import java.math.BigDecimal;
import java.util.List;
import org.jj2k.codestream.parameters.CellSize;
import org.jj2k.codestream.parameters.ProgressionVolume;
import org.jj2k.coding.FilmProfile;
import org.jj2k.coding.Progression;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.Region;

/**
 * The constraints of a profile of digital cinema or IMF (T.800 A.10), which the encoder meets and
 * the validator tests. All of these profiles also have one layer in the order CPRL, a tile-part per
 * component, TLM, and their origins at 0.
 *
 * @param number the profile as Rsiz gives it, with the levels of IMF
 * @param frameRate in frames a second, which no codestream states
 */
public record FilmLimits(int number, double frameRate) {
  /** Is told how an image stands to a constraint. */
  public interface Judge {
    /** Takes whether it holds, and in words what the image has and what the profile needs. */
    void require(boolean holds, String found, String required);
  }

  public static final double USUAL_FRAME_RATE = 24;
  public static final CellSize BLOCK_SIZE = new CellSize(5, 5);
  public static final String PRECINCT_SIZES = "128x128 at the lowest resolution and 256x256 above";
  public static final ComponentFormat CINEMA_SAMPLE = new ComponentFormat(12, false);

  private static final int CINEMA_2K = 3;
  private static final int CINEMA_4K = 4;
  private static final int FIRST_REVERSIBLE_IMF = Profile.FIRST_IMF + 3;

  /** The bytes a second of digital cinema, and of one component of its 2K picture. */
  private static final int CINEMA_BYTES = 31_250_000;

  private static final int COMPONENT_BYTES = 25_000_000;

  /** By main level of IMF from 1, the millions of samples a second. */
  private static final int[] MEGASAMPLES = {
    65, 130, 195, 260, 520, 1200, 2400, 4800, 9600, 19200, 38400
  };

  /** Tells whether a profile is one of those that this describes. */
  public static boolean covers(int number) {
    return number == CINEMA_2K
        || number == CINEMA_4K
        || (number >> 8 >= Profile.FIRST_IMF && number >> 8 < FIRST_REVERSIBLE_IMF + 3);
  }

  /** Returns a profile; of those of IMF the nearest to a picture, with no levels. */
  public static FilmLimits of(
      FilmProfile profile, Region area, boolean reversible, double frameRate) {
    if (profile != FilmProfile.IMF) {
      return new FilmLimits(profile == FilmProfile.CINEMA_2K ? CINEMA_2K : CINEMA_4K, frameRate);
    }
    FilmLimits limits =
        new FilmLimits((reversible ? FIRST_REVERSIBLE_IMF : Profile.FIRST_IMF) << 8, frameRate);
    while (limits.grade() < 2 && !limits.holds(area)) {
      limits = new FilmLimits(limits.number + 0x100, frameRate);
    }
    return limits;
  }

  /**
   * Returns this profile of IMF with the lowest levels that allow an image. A level is 0, which
   * sets no limit, where none does.
   *
   * @param bytes the most that a frame may come to, or the greatest long
   */
  public FilmLimits withLevelsFor(ImageGeometry image, long bytes) {
    FilmLimits unlimited = null;
    for (int main = 1; main <= MEGASAMPLES.length; main++) {
      FilmLimits level = new FilmLimits(number | main, frameRate);
      if (samples(image) > level.frameSamples()) {
        continue;
      }
      unlimited = unlimited == null ? level : unlimited;
      for (int sub = 1; !Profile.isReserved(level.number | sub << 4); sub++) {
        FilmLimits limited = new FilmLimits(level.number | sub << 4, frameRate);
        if (bytes <= limited.frameBytes()) {
          return limited;
        }
      }
    }
    return unlimited == null ? this : unlimited;
  }

  /** Returns the profile's name, without its levels. */
  public String name() {
    return Profile.name(number).orElseThrow().replaceFirst(", main level.*", "");
  }

  /** Returns the frame rate in words. */
  public String pace() {
    return BigDecimal.valueOf(frameRate).stripTrailingZeros().toPlainString() + " frames a second";
  }

  public boolean isCinema() {
    return number <= CINEMA_4K;
  }

  /** Tells whether the wavelet is the 5/3. */
  public boolean isReversible() {
    return number >> 8 >= FIRST_REVERSIBLE_IMF;
  }

  public void judgeSize(Region area, Judge judge) {
    judge.require(
        holds(area),
        "a size of " + area.width() + "x" + area.height(),
        "at most " + width() + "x" + height());
  }

  public void judgeTiles(ImageGeometry image, Judge judge) {
    Region tile = image.firstTile();
    int side = tile.width();
    int most = 1024 << grade();
    boolean square =
        side == tile.height() && Integer.bitCount(side) == 1 && side >= 1024 && side <= most;
    judge.require(
        image.tileCount() == 1 || (isReversible() && square),
        image.tileCount() + " tiles of " + side + "x" + tile.height(),
        isReversible()
            ? "one tile, or squares of a power of two from 1024 to " + most
            : "one tile");
  }

  public void judgeComponents(List<ComponentFormat> formats, Judge judge) {
    for (int c = 0; c < formats.size(); c++) {
      ComponentFormat format = formats.get(c);
      if (isCinema()) {
        judge.require(
            formats.size() == 3 && format.equals(CINEMA_SAMPLE),
            describe(formats, c),
            "three unsigned components of 12 bits, not subsampled");
      } else {
        judge.require(
            c < 3
                && !format.signed()
                && format.depth() >= 8
                && format.depth() <= 16
                && format.subsamplingY() == 1
                && format.subsamplingX() <= (c == 0 ? 1 : 2)
                && (c == 0 || format.isSampledLike(formats.get(1))),
            describe(formats, c),
            "up to three unsigned components of 8 to 16 bits, as 4:4:4 or 4:2:2");
      }
    }
  }

  /** Returns in words what a component is like. */
  public static String describe(List<ComponentFormat> formats, int c) {
    ComponentFormat format = formats.get(c);
    return ("component " + c + " of " + formats.size() + " has " + format.depth() + " bits")
        + (format.signed() ? ", signed" : "")
        + (", subsampled " + format.subsamplingX() + "x" + format.subsamplingY());
  }

  /** Returns the frame rates of digital cinema (SMPTE ST 429-2). */
  public List<Integer> cinemaFrameRates() {
    return number == CINEMA_2K ? List.of(24, 25, 30, 48, 50, 60) : List.of(24, 25, 30);
  }

  public int leastLevels() {
    return number == CINEMA_2K ? 0 : 1;
  }

  /** With the 5/3, a narrower tile has fewer levels. */
  public int mostLevels(int tileWidth) {
    int byWidth = tileWidth < 2048 ? 4 : tileWidth < 4096 ? 5 : tileWidth < 8192 ? 6 : 7;
    return Math.min(5 + grade(), isReversible() ? byWidth : 7);
  }

  /** Returns the size of the precincts of a resolution level, counted from the lowest. */
  public static CellSize precinctSize(int resolution) {
    return resolution == 0 ? new CellSize(7, 7) : new CellSize(8, 8);
  }

  /** Returns the entries of POC: none, but in 4K cinema those that put the 2K picture first. */
  public List<ProgressionVolume> volumes(int levels) {
    return number != CINEMA_4K
        ? List.of()
        : List.of(
            new ProgressionVolume(0, 0, 1, levels, 3, Progression.CPRL),
            new ProgressionVolume(levels, 0, 1, levels + 1, 3, Progression.CPRL));
  }

  public int tilePartsPerComponent() {
    return number == CINEMA_4K ? 2 : 1;
  }

  /** Returns the guard bits that cinema players expect (SMPTE RDD 52); real frames differ. */
  public int guardBits() {
    return number == CINEMA_2K ? 1 : 2;
  }

  /** Returns the most bytes of a codestream, or the greatest long. */
  public long frameBytes() {
    int subLevel = number >> 4 & 0xF;
    if (isCinema()) {
      return (long) (CINEMA_BYTES / frameRate);
    }
    return subLevel == 0 ? Long.MAX_VALUE : (long) (Math.scalb(100e6 / 8, subLevel) / frameRate);
  }

  /** Returns the most bytes of each of the first three tile-parts, or the greatest long. */
  public long componentBytes() {
    return isCinema() ? (long) (COMPONENT_BYTES / frameRate) : Long.MAX_VALUE;
  }

  /** Returns the most samples of all components, or the greatest long. */
  public long frameSamples() {
    int mainLevel = isCinema() ? 0 : number & 0xF;
    return mainLevel == 0 ? Long.MAX_VALUE : (long) (MEGASAMPLES[mainLevel - 1] * 1e6 / frameRate);
  }

  /** Returns the samples of all components of an image. */
  public static long samples(ImageGeometry image) {
    long samples = 0;
    for (int c = 0; c < image.components().size(); c++) {
      samples += image.componentArea(c).size();
    }
    return samples;
  }

  private boolean holds(Region area) {
    return area.width() <= width() && area.height() <= height();
  }

  private int width() {
    return 2048 << grade();
  }

  private int height() {
    return (isCinema() ? 1080 : 1556) << grade();
  }

  /** Returns 0, 1 and 2 for 2K, 4K and 8K. */
  private int grade() {
    return isCinema() ? number - CINEMA_2K : ((number >> 8) - Profile.FIRST_IMF) % 3;
  }
}
