package org.jj2k.codestream.marker;

/** The markers of a codestream (T.800 Table A.2, T.801 Table A.19, T.814 A.1). */
public final class Marker {
  public static final int SOC = 0xFF4F;
  public static final int CAP = 0xFF50;
  public static final int SIZ = 0xFF51;
  public static final int COD = 0xFF52;
  public static final int COC = 0xFF53;
  public static final int TLM = 0xFF55;
  public static final int PRF = 0xFF56;
  public static final int PLM = 0xFF57;
  public static final int PLT = 0xFF58;
  public static final int CPF = 0xFF59;
  public static final int QCD = 0xFF5C;
  public static final int QCC = 0xFF5D;
  public static final int RGN = 0xFF5E;
  public static final int POC = 0xFF5F;
  public static final int PPM = 0xFF60;
  public static final int PPT = 0xFF61;
  public static final int CRG = 0xFF63;
  public static final int COM = 0xFF64;
  public static final int NLT = 0xFF76;
  public static final int SOT = 0xFF90;
  public static final int SOP = 0xFF91;
  public static final int EPH = 0xFF92;
  public static final int SOD = 0xFF93;
  public static final int EOC = 0xFFD9;

  private Marker() {}

  /** Tells whether a marker is one of the reserved ones that have no length field. */
  static boolean isReservedAlone(int marker) {
    return marker >= 0xFF30 && marker <= 0xFF3F;
  }

  /** Tells whether a marker belongs to an extension of Part 2 that changes the samples. */
  public static boolean isPart2(int marker) {
    return marker == 0xFF5A || marker == 0xFF5B || (marker >= 0xFF70 && marker <= 0xFF79);
  }

  /** Tells whether a segment belongs in the main header alone (T.800 Table A.2). */
  public static boolean isOfMainHeader(int marker) {
    return switch (marker) {
      case SOC, SIZ, CAP, PRF, CPF, TLM, PLM, PPM, CRG -> true;
      default -> false;
    };
  }

  /** Returns a marker's abbreviation, or its code in hexadecimal. */
  public static String name(int marker) {
    return switch (marker) {
      case SOC -> "SOC";
      case CAP -> "CAP";
      case SIZ -> "SIZ";
      case COD -> "COD";
      case COC -> "COC";
      case TLM -> "TLM";
      case PRF -> "PRF";
      case PLM -> "PLM";
      case PLT -> "PLT";
      case CPF -> "CPF";
      case QCD -> "QCD";
      case QCC -> "QCC";
      case RGN -> "RGN";
      case POC -> "POC";
      case PPM -> "PPM";
      case PPT -> "PPT";
      case CRG -> "CRG";
      case COM -> "COM";
      case NLT -> "NLT";
      case SOT -> "SOT";
      case SOP -> "SOP";
      case EPH -> "EPH";
      case SOD -> "SOD";
      case EOC -> "EOC";
      default -> String.format("0x%04X", marker);
    };
  }
}
