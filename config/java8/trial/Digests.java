import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.jj2k.CheckOptions;
import org.jj2k.DecodeOptions;
import org.jj2k.EncodeOptions;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.RewriteOptions;
import org.jj2k.View;
import org.jj2k.coding.Target;
import org.jj2k.image.SampleType;
import org.jj2k.picture.Picture;

/**
 * Prints what the core makes of each file that it is given: facts, warnings, a verdict, and digests
 * of its samples, its picture and its codings. All of that must be the same on every Java.
 */
final class Digests {
  /** Only files below this size are also rendered and coded, to save time. */
  private static final int SMALL_FILE = 100_000;

  private interface Writing {
    void to(OutputStream out) throws IOException;
  }

  private Digests() {}

  public static void main(String[] files) {
    for (String file : files) {
      Path path = Paths.get(file);
      System.out.println("file " + path.getFileName());
      try (Jpeg2000Image image = Jpeg2000.open(path)) {
        describe(image);
        Jpeg2000.check(path, CheckOptions.defaults().withQuick(true))
            .findings()
            .forEach(finding -> System.out.println(finding));
        if (Files.size(path) < SMALL_FILE) {
          recode(image);
        }
      } catch (IOException | IllegalArgumentException e) {
        System.out.println("refused: " + e.getMessage());
      }
    }
  }

  private static void describe(Jpeg2000Image image) throws IOException {
    System.out.println(image.width() + "x" + image.height() + " " + image.comments());
    DecodeOptions options =
        DecodeOptions.defaults().withWarningListener(warning -> System.out.println(warning.kind()));
    long[] digests = new long[image.components().size()];
    image.streamComponents(
        SampleType.INT,
        options,
        strip -> {
          for (int i = 0; i < strip.length(); i++) {
            digests[strip.component()] =
                1_000_003 * digests[strip.component()] + strip.samples()[i];
          }
        });
    System.out.println("samples " + Arrays.toString(digests));
  }

  private static void recode(Jpeg2000Image image) throws IOException {
    DecodeOptions quiet = DecodeOptions.defaults().withWarningListener(warning -> {});
    byte[] pixels = image.readPixels(SampleType.BYTE, quiet.withView(View.PICTURE).withDepth(8));
    System.out.println("pixels " + Arrays.hashCode(pixels));
    Picture small = image.picture(quiet).fit(200, 200);
    System.out.println("picture " + Arrays.hashCode(small.readArgb()));
    for (Target target : new Target[] {Target.LOSSLESS, new Target.Ratio(10)}) {
      EncodeOptions options = EncodeOptions.of(target).withWarningListener(warning -> {});
      print("coded", out -> Jpeg2000.encode(small, options.withChecksums(true), out));
      print("coded", out -> Jpeg2000.encode(small, options.withHighThroughput(true), out));
    }
    RewriteOptions rewriting = RewriteOptions.forAccess().withWarningListener(warning -> {});
    print("rewritten", out -> Jpeg2000.rewrite(image, rewriting, out));
  }

  private static void print(String what, Writing writing) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    writing.to(bytes);
    CRC32 digest = new CRC32();
    digest.update(bytes.toByteArray());
    System.out.println(what + " " + bytes.size() + " " + digest.getValue());
  }
}
