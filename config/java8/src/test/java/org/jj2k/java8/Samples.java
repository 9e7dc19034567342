package org.jj2k.java8;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32C;

/** Code that needs Java 17. It gives the result of each call as text, or what that throws. */
public final class Samples implements Supplier<List<String>> {
  private sealed interface Shape permits Box, Dot {}

  private record Box(int width, double height, String name, long[] marks) implements Shape {}

  private record Dot() implements Shape {}

  private static class Parent {
    private int hidden = 1;

    private String name() {
      return "parent";
    }
  }

  private static final class Child extends Parent {
    String name() {
      return "child";
    }
  }

  private final List<String> results = new ArrayList<>();

  @Override
  public List<String> get() {
    language();
    collections();
    texts();
    streams();
    for (int at : new int[] {-1, 0, 3, 4, 8, 9, 11, 12, Integer.MAX_VALUE}) {
      indices(at);
    }
    return results;
  }

  private void language() {
    Box box = new Box(1, Double.NaN, "a", null);
    note(() -> List.of(box, box.hashCode(), new Dot(), new Dot().equals(new Dot())));
    note(() -> List.of(box.equals(new Box(1, Double.NaN, "a", null)), box.equals(new Dot())));
    note(() -> new Box(1, 0, "", null).equals(new Box(1, -0.0, "", null)) || box.equals(null));
    note(() -> new Box(1, 0, "", new long[0]).equals(new Box(1, 0, "", new long[0])));
    Parent child = new Child();
    note(() -> child.name() + child.hidden + Optional.of(child).map(Parent::name));
    note(() -> new Thread(null, null, "helper", 0, false).getName());
    note(() -> StackWalker.getInstance().walk(at -> at.findFirst().get().getClassName()));
  }

  private void collections() {
    note(() -> List.of(List.of(), List.of(1, 2, 3), List.of(new Integer[] {4, 5})));
    note(() -> List.of(new TreeSet<>(Set.of(2, 1)), new TreeMap<>(Map.of(1, 2, 3, 4))));
    note(() -> List.of(Set.copyOf(List.of(1, 1)), Map.copyOf(Map.of(1, 2)), Map.entry(1, 2)));
    note(() -> List.of(1, null));
    note(() -> Set.of(1, 1));
    note(() -> Map.of(1, 2, 1, 3));
    note(() -> List.of(1).set(0, 2));
    note(() -> Stream.of(1, null).toList());
    note(
        () -> {
          List<Integer> source = new ArrayList<>(List.of(1));
          List<Integer> copy = List.copyOf(source);
          source.clear();
          return copy;
        });
    note(() -> Stream.of(Optional.of(1), Optional.empty()).flatMap(Optional::stream).toList());
    note(() -> List.of(Optional.empty().or(() -> Optional.of(2)), Optional.of(1).isEmpty()));
    note(() -> OptionalInt.empty().orElseThrow());
    note(() -> Objects.requireNonNullElse(null, "a") + Objects.requireNonNullElseGet("b", null));
  }

  private void texts() {
    note(() -> List.of("a\r\n\nb\rc\n".lines().toList(), " \t".isBlank(), "ab".repeat(2)));
    Pattern digit = Pattern.compile("\\d");
    note(() -> digit.matcher("1a2").results().toList().stream().map(at -> at.group()).toList());
    note(() -> digit.matcher("1a2b").replaceAll(at -> "<$0" + at.start() + ">"));
    note(() -> HexFormat.of().formatHex(new byte[] {-86, 1}) + Path.of("a", "b"));
    note(() -> HexFormat.of().withUpperCase().toHexDigits((byte) -86));
    note(() -> HexFormat.fromHexDigits("%eF0", 1, 3));
  }

  private void streams() {
    note(() -> stream(20_000).readAllBytes().length + " " + stream(20_000).readNBytes(9000).length);
    note(
        () -> {
          ByteArrayOutputStream out = new ByteArrayOutputStream();
          out.writeBytes("123456789".getBytes(US_ASCII));
          CRC32C sum = new CRC32C();
          sum.update(out.toByteArray());
          sum.update(ByteBuffer.wrap(new byte[] {1, -2, 3}).position(1));
          return sum.getValue();
        });
  }

  private void indices(int at) {
    byte[] bytes = {1, -2, 3, -4, 5, -6, 7, -8, 9, -10, 11};
    VarHandle eight = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    note(() -> (long) eight.get(bytes, at));
    note(() -> List.of(Objects.checkIndex(at, 11), Objects.checkFromIndexSize(at, 3, 11)));
    note(() -> Arrays.equals(bytes, 0, at, bytes, 0, 3));
    note(() -> Arrays.compare(bytes, new byte[] {1, (byte) at}));
    note(() -> ByteBuffer.wrap(bytes).position(2).slice(at, 3).get(2));
    note(() -> Arrays.toString(ByteBuffer.allocate(9).put(at, new byte[] {1, 2}).array()));
    note(() -> ByteBuffer.allocate(9).put(1, ByteBuffer.wrap(bytes), at, 3).getInt());
    note(() -> FloatBuffer.allocate(9).put(at, new float[] {1, 2, 3}, 1, 2).get(4));
    note(
        () -> {
          byte[] to = new byte[10];
          int[] integers = new int[2];
          eight.set(to, 1, -2L << at);
          int position = ByteBuffer.wrap(bytes).get(at, to, 0, 3).position();
          IntBuffer.wrap(new int[] {1, 2, 3, 4, 5}).get(at, integers, 1, 1);
          return position + Arrays.toString(to) + Arrays.toString(integers);
        });
    note(
        () -> {
          InputStream in = stream(11);
          in.skipNBytes(at);
          return in.available();
        });
  }

  private static InputStream stream(int length) {
    return new ByteArrayInputStream(new byte[length]);
  }

  private void note(Callable<Object> call) {
    try {
      results.add(String.valueOf(call.call()));
    } catch (IndexOutOfBoundsException e) {
      results.add("out of bounds");
    } catch (Exception e) {
      results.add(e.getClass().getName());
    }
  }
}
