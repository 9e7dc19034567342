package org.jj2k.fileformat;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Turns the content of single header boxes into values. Content that is too short causes a {@link
 * BufferUnderflowException}, and any other fault a {@link MalformedBoxException}. Spare bytes at
 * the end are ignored.
 */
final class HeaderBoxParser {
  private static final int MAX_COMPONENTS = 16384;
  private static final int MAX_CHANNELS = 0xFFFF;
  private static final int MAX_BRANDS = 256;
  private static final int ICC_HEADER_LENGTH = 128;
  private static final int ICC_SIGNATURE_OFFSET = 36;
  private static final int ICC_SIGNATURE = 0x61637370; // "acsp"

  /** Says what is wrong with a box; never leaves this package. */
  static final class MalformedBoxException extends RuntimeException {
    MalformedBoxException(String fault) {
      super(fault);
    }
  }

  private HeaderBoxParser() {}

  static void require(boolean condition, String fault) {
    if (!condition) {
      throw new MalformedBoxException(fault);
    }
  }

  static FileType fileType(ByteBuffer in) {
    int brand = in.getInt();
    int minorVersion = in.remaining() >= Integer.BYTES ? in.getInt() : 0;
    var compatibility = new ArrayList<Integer>();
    while (in.remaining() >= Integer.BYTES && compatibility.size() < MAX_BRANDS) {
      compatibility.add(in.getInt());
    }
    return new FileType(brand, minorVersion, compatibility);
  }

  static ImageHeader imageHeader(ByteBuffer in) {
    long height = u32(in);
    long width = u32(in);
    int componentCount = u16(in);
    byte depth = in.get();
    return new ImageHeader(
        width,
        height,
        componentCount,
        depth == -1 ? Optional.empty() : Optional.of(BitDepth.of(depth)),
        u8(in),
        in.get() != 0,
        in.get() != 0);
  }

  static List<BitDepth> bitsPerComponent(ByteBuffer in) {
    var depths = new ArrayList<BitDepth>();
    do {
      depths.add(BitDepth.of(in.get()));
    } while (in.hasRemaining() && depths.size() < MAX_COMPONENTS);
    return depths;
  }

  static ColorSpecification colorSpecification(ByteBuffer in) {
    int method = u8(in);
    int precedence = in.get();
    int approximation = u8(in);
    return switch (method) {
      case 1 -> {
        long code = u32(in);
        yield new ColorSpecification.Enumerated(precedence, approximation, code, lab(code, in));
      }
      case 2, 3 -> new ColorSpecification.Icc(method, precedence, approximation, profile(in));
      case 5 ->
          new ColorSpecification.CodePoints(
              precedence, approximation, u16(in), u16(in), u16(in), in.get() < 0);
      default -> new ColorSpecification.Other(method, precedence, approximation);
    };
  }

  private static Optional<LabParameters> lab(long code, ByteBuffer in) {
    if (code != EnumeratedColorSpace.CIELAB.code() || in.remaining() < 6 * Integer.BYTES) {
      return Optional.empty();
    }
    return Optional.of(
        new LabParameters(
            u32(in),
            u32(in),
            u32(in),
            u32(in),
            u32(in),
            u32(in),
            in.remaining() >= Integer.BYTES ? in.getInt() : LabParameters.D50));
  }

  private static byte[] profile(ByteBuffer in) {
    require(
        in.remaining() >= ICC_HEADER_LENGTH
            && in.getInt(in.position() + ICC_SIGNATURE_OFFSET) == ICC_SIGNATURE,
        "it holds no ICC profile");
    byte[] profile = new byte[in.remaining()];
    in.get(profile);
    return profile;
  }

  static List<ComponentMapping> componentMapping(ByteBuffer in) {
    var channels = new ArrayList<ComponentMapping>();
    do {
      int component = u16(in);
      int type = u8(in);
      int column = u8(in);
      require(type <= 1, "a mapping type is unknown");
      channels.add(
          new ComponentMapping(
              component, type == 0 ? OptionalInt.empty() : OptionalInt.of(column)));
    } while (in.remaining() >= 4 && channels.size() < MAX_CHANNELS);
    return channels;
  }

  static List<ChannelDefinition> channelDefinitions(ByteBuffer in) {
    var definitions = new ArrayList<ChannelDefinition>();
    for (int count = u16(in); count > 0; count--) {
      definitions.add(new ChannelDefinition(u16(in), channelType(u16(in)), u16(in)));
    }
    return definitions;
  }

  private static ChannelDefinition.Type channelType(int code) {
    return switch (code) {
      case 0 -> ChannelDefinition.Type.COLOR;
      case 1 -> ChannelDefinition.Type.OPACITY;
      case 2 -> ChannelDefinition.Type.PREMULTIPLIED_OPACITY;
      case 3 -> ChannelDefinition.Type.APPLICATION_DEFINED;
      default -> ChannelDefinition.Type.UNSPECIFIED;
    };
  }

  /** Returns the type of the last channel, or nothing for a chroma key (T.801 M.11.7.6). */
  static Optional<ChannelDefinition.Type> opacity(ByteBuffer in) {
    int type = u8(in);
    return type <= 1 ? Optional.of(channelType(type + 1)) : Optional.empty();
  }

  static Resolution resolution(ByteBuffer in) {
    int verticalNumerator = u16(in);
    int verticalDenominator = u16(in);
    int horizontalNumerator = u16(in);
    int horizontalDenominator = u16(in);
    int verticalExponent = in.get();
    int horizontalExponent = in.get();
    require(
        verticalNumerator > 0
            && verticalDenominator > 0
            && horizontalNumerator > 0
            && horizontalDenominator > 0,
        "a numerator or denominator is zero");
    return new Resolution(
        horizontalNumerator,
        horizontalDenominator,
        horizontalExponent,
        verticalNumerator,
        verticalDenominator,
        verticalExponent);
  }

  private static int u8(ByteBuffer in) {
    return Byte.toUnsignedInt(in.get());
  }

  private static int u16(ByteBuffer in) {
    return Short.toUnsignedInt(in.getShort());
  }

  private static long u32(ByteBuffer in) {
    return Integer.toUnsignedLong(in.getInt());
  }
}
