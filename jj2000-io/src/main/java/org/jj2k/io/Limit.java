package org.jj2k.io;

import java.util.Locale;

/**
 * Something that a hostile file could ask too much of. The defaults lie above what real files need.
 *
 * <p>A long file may need more, so the limits on tiles, precincts and packets grow by one for each
 * byte of the codestream, and the limit on code-blocks by eight. Only those that a read touches are
 * counted, so a window or a thumbnail of any image is within them.
 */
public enum Limit {
  /** The samples in one array or image. */
  RESULT_SAMPLES("samples in one result", Integer.MAX_VALUE - 8),
  /** The bytes that one read holds, its result included. The default is 3/4 of the heap. */
  MEMORY("bytes of memory", Runtime.getRuntime().maxMemory() / 4 * 3),
  /** How deep boxes lie inside boxes; it can be raised to 1000. */
  BOX_DEPTH("levels of nested boxes", 32),
  /** The boxes of a file. */
  BOX_COUNT("boxes", 100_000),
  /** The bytes of a box that is read, and of all the header's boxes together. */
  METADATA_BYTES("bytes of metadata", Math.max(32 << 20, Runtime.getRuntime().maxMemory() / 8)),
  /** The bytes of an ICC profile. */
  ICC_BYTES("bytes of ICC profile", 16 << 20),
  /** The tiles, each counted once per component and resolution level. */
  TILES("tiles times components and levels", 1 << 17),
  /** The precincts. */
  PRECINCTS("precincts", 1 << 20),
  /** The code-blocks. */
  BLOCKS("code-blocks", 1 << 22),
  /** The packets. */
  PACKETS("packets", 1 << 26),
  /** The samples that a read may make of any codestream, however short. */
  SAMPLES_FLOOR("samples", 1 << 29),
  /** The samples that it may make beyond those, per byte of the codestream. */
  SAMPLES_PER_BYTE("samples per byte of input", 1 << 14),
  /**
   * The samples that a read may make in spite of those two limits if no packet is missing or
   * damaged, and as many again per 4 KiB of the codestream. A blank image takes almost no bytes.
   * Unless this is set, it does not apply once one of those two has been lowered.
   */
  BLANK_SAMPLES("samples of a blank image", 1L << 32);

  private final String key = name().toLowerCase(Locale.ROOT).replace('_', '-');
  private final String property = "jj2k.limit." + key;
  private final String unit;
  private final long defaultValue;

  Limit(String unit, long defaultValue) {
    this.unit = unit;
    this.defaultValue = defaultValue;
  }

  /** Returns the name in flags and system properties, such as {@code box-depth}. */
  public String key() {
    return key;
  }

  String property() {
    return property;
  }

  String unit() {
    return unit;
  }

  long defaultValue() {
    return defaultValue;
  }
}
