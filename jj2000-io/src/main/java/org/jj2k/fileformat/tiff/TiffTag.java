package org.jj2k.fileformat.tiff;

import java.util.Set;

/** The numbers of the tags that are interpreted, from TIFF 6.0, Exif, GeoTIFF and GDAL. */
public final class TiffTag {
  public static final int NEW_SUBFILE_TYPE = 254;
  public static final int IMAGE_WIDTH = 256;
  public static final int IMAGE_LENGTH = 257;
  public static final int BITS_PER_SAMPLE = 258;
  public static final int COMPRESSION = 259;
  public static final int PHOTOMETRIC = 262;
  public static final int FILL_ORDER = 266;
  public static final int IMAGE_DESCRIPTION = 270;
  public static final int SOFTWARE = 305;
  public static final int STRIP_OFFSETS = 273;
  public static final int ORIENTATION = 274;
  public static final int SAMPLES_PER_PIXEL = 277;
  public static final int ROWS_PER_STRIP = 278;
  public static final int STRIP_BYTE_COUNTS = 279;
  public static final int MIN_SAMPLE_VALUE = 280;
  public static final int MAX_SAMPLE_VALUE = 281;
  public static final int X_RESOLUTION = 282;
  public static final int Y_RESOLUTION = 283;
  public static final int PLANAR_CONFIGURATION = 284;
  public static final int T4_OPTIONS = 292;
  public static final int RESOLUTION_UNIT = 296;
  public static final int PREDICTOR = 317;
  public static final int COLOR_MAP = 320;
  public static final int TILE_WIDTH = 322;
  public static final int TILE_LENGTH = 323;
  public static final int TILE_OFFSETS = 324;
  public static final int TILE_BYTE_COUNTS = 325;
  public static final int SUB_DIRECTORIES = 330;
  public static final int INK_SET = 332;
  public static final int EXTRA_SAMPLES = 338;
  public static final int SAMPLE_FORMAT = 339;
  public static final int S_MIN_SAMPLE_VALUE = 340;
  public static final int S_MAX_SAMPLE_VALUE = 341;
  public static final int JPEG_TABLES = 347;
  public static final int YCBCR_COEFFICIENTS = 529;
  public static final int YCBCR_SUBSAMPLING = 530;
  public static final int YCBCR_POSITIONING = 531;
  public static final int REFERENCE_BLACK_WHITE = 532;
  public static final int XMP = 700;
  public static final int MODEL_PIXEL_SCALE = 33550;
  public static final int IPTC = 33723;
  public static final int MODEL_TIE_POINTS = 33922;
  public static final int MODEL_TRANSFORMATION = 34264;
  public static final int PHOTOSHOP_RESOURCES = 34377;
  public static final int EXIF_DIRECTORY = 34665;
  public static final int ICC_PROFILE = 34675;
  public static final int GEO_KEYS = 34735;
  public static final int GEO_DOUBLES = 34736;
  public static final int GEO_TEXT = 34737;
  public static final int GPS_DIRECTORY = 34853;
  public static final int MAKER_NOTE = 37500;
  public static final int PHOTOSHOP_LAYERS = 37724;
  public static final int COLOR_SPACE = 40961;
  public static final int PIXEL_X_DIMENSION = 40962;
  public static final int PIXEL_Y_DIMENSION = 40963;
  public static final int INTEROPERABILITY_DIRECTORY = 40965;
  public static final int GDAL_METADATA = 42112;
  public static final int GDAL_NO_DATA = 42113;
  public static final int RPC_COEFFICIENTS = 50844;

  /** The tags that place an image on the earth, and GDAL's that say what its values stand for. */
  public static final Set<Integer> GEOGRAPHIC =
      Set.of(
          MODEL_PIXEL_SCALE,
          MODEL_TIE_POINTS,
          MODEL_TRANSFORMATION,
          GEO_KEYS,
          GEO_DOUBLES,
          GEO_TEXT,
          GDAL_METADATA,
          GDAL_NO_DATA,
          RPC_COEFFICIENTS);

  /**
   * The tags that say how a TIFF file stores its samples, or that point into that file; 288 and 289
   * list free space, and 512 to 521 are old-style JPEG.
   */
  private static final int[][] STRUCTURAL = {
    {254, 259},
    {262, 262},
    {266, 266},
    {273, 273},
    {277, 281},
    {284, 284},
    {288, 289},
    {292, 293},
    {317, 317},
    {320, 320},
    {322, 325},
    {330, 330},
    {332, 332},
    {338, 341},
    {347, 347},
    {512, 521},
    {529, 532},
    {32995, 32998}
  };

  /** The tags whose content has a box of its own. */
  private static final Set<Integer> BOXED =
      Set.of(X_RESOLUTION, Y_RESOLUTION, RESOLUTION_UNIT, XMP, IPTC, ICC_PROFILE);

  private TiffTag() {}

  /**
   * Tells whether a tag of a TIFF directory describes the picture, and so belongs in its Exif data.
   */
  public static boolean isDescriptive(int tag) {
    for (int[] range : STRUCTURAL) {
      if (tag >= range[0] && tag <= range[1]) {
        return false;
      }
    }
    return !BOXED.contains(tag) && !GEOGRAPHIC.contains(tag);
  }
}
