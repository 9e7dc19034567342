package org.jj2k.formats.dicom;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The elements that place or explain pixels (PS3.6), by group and element. */
enum Tag {
  TRANSFER_SYNTAX(0x0002_0010),
  PHOTOMETRIC(0x0028_0004),
  NUMBER_OF_FRAMES(0x0028_0008),
  ROWS(0x0028_0010),
  COLUMNS(0x0028_0011),
  BITS_STORED(0x0028_0101),
  PIXEL_REPRESENTATION(0x0028_0103),
  WINDOW_CENTER(0x0028_1050),
  RESCALE_INTERCEPT(0x0028_1052),
  RESCALE_SLOPE(0x0028_1053),
  RED_DESCRIPTOR(0x0028_1101),
  RED_DATA(0x0028_1201),
  GREEN_DATA(0x0028_1202),
  BLUE_DATA(0x0028_1203),
  ICC_PROFILE(0x0028_2000),
  MODALITY_TABLES(0x0028_3000),
  WINDOW_TABLES(0x0028_3010),
  FRAME_WINDOWS(0x0028_9132),
  VALUE_TRANSFORMATIONS(0x0028_9145),
  REAL_WORLD_MAPPINGS(0x0040_9096),
  OPTICAL_PATHS(0x0048_0105),
  DOSE_SCALING(0x3004_000E),
  SHARED_GROUPS(0x5200_9229),
  PER_FRAME_GROUPS(0x5200_9230),
  OVERLAY_DATA(0x6000_3000),
  EXTENDED_OFFSETS(0x7FE0_0001),
  PIXEL_DATA(0x7FE0_0010);

  private static final Map<Long, Tag> BY_CODE =
      Arrays.stream(values()).collect(Collectors.toMap(tag -> tag.code, tag -> tag));

  private final long code;

  Tag(long code) {
    this.code = code;
  }

  static @Nullable Tag of(long code) {
    return BY_CODE.get(code);
  }
}
