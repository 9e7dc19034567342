package org.jj2k.cli.options;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What picocli's annotations say, for the {@link QuickParser}. Reading the annotations themselves
 * would take a sixth of a short run. {@code OptionTableTest} holds this table to them, and prints
 * the right one if they differ.
 */
final class OptionTable {
  static final String MIXIN = "mixin";

  /**
   * An annotated field.
   *
   * @param name an option's names with commas between them, the arity of parameters, or {@link
   *     #MIXIN}
   * @param split whether a value is split at commas
   * @param converter the class that converts a value, if there is one
   */
  record Row(String name, String field, boolean split, @Nullable String converter) {}

  /** A line has a class, a name and a field, and then perhaps "split" or a converter. */
  static final String TEXT =
      """
      CheckCommand --index index Index
      CheckCommand mixin files
      CheckCommand mixin reading
      ChoiceOptions --all all
      ChoiceOptions --index index Index
      CodingOptions --block block
      CodingOptions --block-modes modes split
      CodingOptions --bpp rates split
      CodingOptions --ht highThroughput
      CodingOptions --layers layers
      CodingOptions --levels levels
      CodingOptions --lossless lossless
      CodingOptions --no-mct untransformed
      CodingOptions --offset offset
      CodingOptions --precincts precincts split
      CodingOptions --preset preset
      CodingOptions --progression progression
      CodingOptions --psnr decibels split
      CodingOptions --quality qualities split
      CodingOptions --ratio ratios split
      CodingOptions --reversible reversible
      CodingOptions --size sizes split
      CodingOptions --tile tile
      CodingOptions --tile-offset tileOffset
      CompareCommand --index index Index
      CompareCommand --json json
      CompareCommand --second-index secondIndex Index
      CompareCommand --stored stored
      CompareCommand 2 names
      CompareCommand mixin reading
      ConversionOptions --format format
      ConversionOptions --out-dir folder
      ConversionOptions --skip-existing skipExisting
      ConversionOptions --threads threads
      ConversionOptions -o,--output output
      ConversionOptions 1..* inputs
      DecodeCommand --components components split
      DecodeCommand --compress compress
      DecodeCommand --layers layers
      DecodeCommand --quality quality
      DecodeCommand --reduce reduce
      DecodeCommand --strict strict
      DecodeCommand --strip strip
      DecodeCommand mixin changes
      DecodeCommand mixin choice
      DecodeCommand mixin files
      DecodeCommand mixin reading
      EncodeCommand --index index Index
      EncodeCommand --raw raw
      EncodeCommand --verify verify
      EncodeCommand mixin changes
      EncodeCommand mixin coding
      EncodeCommand mixin files
      EncodeCommand mixin layout
      EncodeCommand mixin metadata
      EncodeCommand mixin reading
      ExtractCommand --box box
      ExtractCommand --tiles tiles
      ExtractCommand --uuid uuid
      ExtractCommand --whole whole
      ExtractCommand mixin chosen
      ExtractCommand mixin files
      ExtractCommand mixin reading
      InfoCommand --boxes boxes
      InfoCommand --index index Index
      InfoCommand --markers markers
      InfoCommand mixin files
      InfoCommand mixin reading
      LayoutOptions --comment comments
      LayoutOptions --markers markers split
      LayoutOptions --strip strip
      LayoutOptions --tile-parts division
      MetadataOptions --alpha alpha
      MetadataOptions --color-space space
      MetadataOptions --dpi perInch
      MetadataOptions --icc profile
      MetadataOptions --uuid vendorData
      MetadataOptions --xml documents
      MetadataOptions --xmp packet
      PacketOptions --layers layers
      PacketOptions --markers markers split
      PacketOptions --precincts precincts split
      PacketOptions --preset preset
      PacketOptions --progression progression
      PacketOptions --reduce reduce
      PacketOptions --tile-parts division
      PictureOptions --fit fit
      PictureOptions --region region
      PictureOptions --srgb srgb
      ReadingOptions --limit settings ReadingOptions$SettingConverter
      ReadingOptions mixin remote
      RemoteOptions --cache-dir folder
      RemoteOptions --cache-size size Size
      RemoteOptions --header headers RemoteOptions$HeaderConverter
      RemovalOptions --remove given split
      RemovalOptions --strip strip
      ReportOptions --json json
      ReportOptions 1..* inputs
      RewriteCommand --comment comments
      RewriteCommand mixin additions
      RewriteCommand mixin files
      RewriteCommand mixin packets
      RewriteCommand mixin reading
      RewriteCommand mixin removals
      RewriteCommand mixin verification
      TranscodeCommand --part1 part1
      TranscodeCommand mixin choice
      TranscodeCommand mixin files
      TranscodeCommand mixin layout
      TranscodeCommand mixin reading
      TranscodeCommand mixin verification
      Verification --verify wanted
      """;

  private OptionTable() {}

  static List<Row> rowsOf(Class<?> owner) {
    List<Row> rows = new ArrayList<>();
    String text = "\n" + TEXT;
    String start = "\n" + owner.getSimpleName() + " ";
    for (int at = text.indexOf(start); at >= 0; at = text.indexOf(start, at + 1)) {
      String[] words = text.substring(at + 1, text.indexOf('\n', at + 1)).split(" ", -1);
      boolean split = words.length > 3 && words[3].equals("split");
      String converter =
          words.length > 3 && !split ? OptionTable.class.getPackageName() + "." + words[3] : null;
      rows.add(new Row(words[1], words[2], split, converter));
    }
    return rows;
  }
}
