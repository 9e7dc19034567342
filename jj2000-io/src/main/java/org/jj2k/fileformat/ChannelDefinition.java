package org.jj2k.fileformat;

/**
 * The meaning of one channel: an entry of the channel definition box (T.800 I.5.3.6).
 *
 * @param channel Cn: the index of a channel; in a damaged file there may be no such channel
 * @param type Typ: what the channel holds
 * @param association Asoc: the colour it belongs to, counted from 1; or {@link #WHOLE_IMAGE} or
 *     {@link #UNASSOCIATED}
 */
public record ChannelDefinition(int channel, Type type, int association) {
  /** The association of a channel that applies to all colours. */
  public static final int WHOLE_IMAGE = 0;

  /** The association of a channel that applies to no colour. */
  public static final int UNASSOCIATED = 0xFFFF;

  /** What a channel holds. */
  public enum Type {
    /** One colour of the colour space. */
    COLOR,
    /** Opacity, zero being transparent. */
    OPACITY,
    /** Opacity by which the colours are already multiplied. */
    PREMULTIPLIED_OPACITY,
    /** Something that an application defines (JPH). */
    APPLICATION_DEFINED,
    /** Something not stated, or of a reserved type. */
    UNSPECIFIED
  }
}
