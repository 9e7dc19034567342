package org.jj2k.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** The public files that are measured. They lie in the folder {@code JJ2K_CORPUS}. */
public enum TestFile {
  SCAN("archive-balloon-scan.jp2", "Balloon scan"),
  CHART("geo-nitf-ecrg-chart.j2k", "Chart"),
  PHOTO("photo-lossless.jp2", "Photo"),
  RADIOGRAPH("dicom-radiograph-u10-lossless.j2k", "Radiograph"),
  FORECAST("grib-hrdps-2540x1290-u16.j2k", "Forecast grid"),
  HT_PHOTO("photo-ht-lossless.jph", "HT photo"),
  HT_SCAN("archive-ht-balloon.jph", "HT balloon scan"),
  DEEP_PHOTO("photo-ht-grey16.jph", "16-bit photo"),
  PDF_SCAN("pdf-scan-35-megapixel.jp2", "35-megapixel scan"),
  SLIDE_TILE("slide-aperio-rgb-tile.j2k", "Slide tile"),
  TINY("pdf-reset-contexts-jasper.jp2", "Tiny file");

  static final List<TestFile> PART_1 = List.of(SCAN, CHART, PHOTO, RADIOGRAPH, FORECAST);
  static final List<TestFile> HIGH_THROUGHPUT = List.of(HT_PHOTO, HT_SCAN);

  private final String fileName;
  private final String title;

  TestFile(String fileName, String title) {
    this.fileName = fileName;
    this.title = title;
  }

  Path path() {
    return Path.of(
        Objects.requireNonNullElse(System.getenv("JJ2K_CORPUS"), "../shared/corpus"),
        "field",
        fileName);
  }

  String title() {
    return title;
  }
}
