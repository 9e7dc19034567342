package org.jj2k.formats.container;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000Image;
import org.jj2k.View;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Palette;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.Tiler;
import org.jj2k.image.input.ImgReader;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Limits;
import org.jj2k.metadata.GdalTags;
import org.jj2k.picture.Picture;
import org.jj2k.row.FloatBits;
import org.jj2k.row.RowReader;

/** Samples that are each a function of one coded sample. Top to bottom is the fast order. */
public final class MappedSamples extends ImgReader {
  /** A component of the result, which a function makes of the true values of a coded one. */
  public record Mapping(int component, ComponentFormat format, IntUnaryOperator function) {}

  private final RowReader[] coded;
  private final List<Mapping> mappings;

  private MappedSamples(BlkImgDataSrc source, List<Mapping> mappings) {
    super(
        source.getImgWidth(),
        source.getImgHeight(),
        mappings.stream().map(Mapping::format).toList());
    this.coded = RowReader.ofFirst(source.getNumComps(), Tiler.untile(source));
    this.mappings = mappings;
  }

  /**
   * Returns what options choose of such a picture. It is decoded at full size, since an average of
   * the coded samples would mean nothing.
   */
  public static Picture picture(
      Jpeg2000Image coded,
      List<Mapping> mappings,
      FileMetadata metadata,
      DecodeOptions options,
      Limits limits)
      throws IOException {
    if (FloatBits.areIn(coded.components())) {
      throw new Jpeg2000Exception("the codestream holds floats, and its container states integers");
    }
    BlkImgDataSrc source = coded.pipeline(options.withoutChoices().withView(View.UPSAMPLED));
    List<String> comments = coded.picture().meaning().comments();
    return options.choose(
        Picture.of(new MappedSamples(source, mappings), metadata, comments, limits));
  }

  /** Returns the picture of a first component that indexes tables of colours. */
  public static Picture indexed(
      Jpeg2000Image coded,
      int bits,
      int[][] tables,
      FileMetadata metadata,
      DecodeOptions options,
      Limits limits)
      throws IOException {
    int count = tables[0].length;
    ComponentFormat index = coded.components().get(0);
    if (count <= Palette.MAX_ENTRIES && !index.signed()) {
      return coded.withMetadata(metadata.withPalette(Palette.of(bits, tables))).picture(options);
    }
    List<Mapping> mappings = new ArrayList<>();
    for (int[] table : tables) {
      mappings.add(
          new Mapping(
              0,
              new ComponentFormat(bits, false),
              sample ->
                  table[
                      (int)
                          Math.min(count - 1, Integer.toUnsignedLong(sample - index.minValue()))]));
    }
    return picture(
        coded,
        mappings,
        GdalTags.withoutValues(metadata, options.warningListener()),
        options,
        limits);
  }

  @Override
  protected void readRow(int c, int x, int y, int width, int[] into) throws IOException {
    Mapping mapping = mappings.get(c);
    RowReader reader = coded[mapping.component];
    int[] row = reader.trueValues(x, y, width);
    for (int i = 0; i < width; i++) {
      into[i] = mapping.function.applyAsInt(row[i]);
    }
  }
}
