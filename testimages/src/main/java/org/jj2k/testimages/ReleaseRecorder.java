package org.jj2k.testimages;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;

/** Has the last release write its {@link ReleasedFiles}, and has OpenJPEG confirm each image. */
public final class ReleaseRecorder {
  private static final ReleasedFiles FILES = new ReleasedFiles(ReleasedFiles.RELEASE);

  private final String launcher;

  private ReleaseRecorder(String launcher) {
    this.launcher = launcher;
  }

  /** Takes the absolute path of the release's launcher. */
  public static void main(String[] args) throws IOException, InterruptedException {
    ReleaseRecorder recorder = new ReleaseRecorder(args[0]);
    Files.createDirectories(FILES.folder());
    for (ReleasedFiles.Written file : FILES.written()) {
      recorder.write(file.image(), file.command());
    }
    for (ReleasedFiles.Remote remote : FILES.cached()) {
      recorder.cache(remote);
    }
  }

  private void write(TestImage image, String command) throws IOException, InterruptedException {
    String line = command.replace("inputs/", "../inputs/").replace("files/", "../../files/");
    List<String> arguments = new ArrayList<>(List.of(line.split(" ", -1)));
    arguments.addAll(List.of("-o", image.path().toString()));
    try (Scratch scratch = new Scratch()) {
      if (command.matches("encode( --.*)?")) {
        List<Plane> planes = image.picture().planes();
        for (int c = 0; c < planes.size(); c++) {
          arguments.add(scratch.write(c + ".pgx", Pgx.toBytes(planes.get(c))).toString());
        }
      }
      run("", arguments);
    }
    List<Plane> decoded = Peer.decode(image.path());
    if (image.source() == TestImage.Source.PICTURE) {
      image.verify(decoded);
    } else {
      StoredSamples.write(image.storedSamples(), decoded);
    }
  }

  private void cache(ReleasedFiles.Remote remote) throws IOException, InterruptedException {
    try (var server = remote.serve()) {
      URI proxy = server.address();
      // An empty list of exceptions sends even localhost through the proxy.
      run(
          "-Dhttp.nonProxyHosts= -Dhttp.proxyHost="
              + proxy.getHost()
              + " -Dhttp.proxyPort="
              + proxy.getPort(),
          List.of("check", remote.address().toString(), "--cache-dir=" + remote.cache()));
    }
  }

  private void run(String javaOptions, List<String> arguments)
      throws IOException, InterruptedException {
    List<String> words = new ArrayList<>(arguments);
    words.add(0, launcher);
    ProcessBuilder command =
        new ProcessBuilder(words).directory(FILES.folder().toFile()).inheritIO();
    command.environment().put("JAVA_OPTS", javaOptions);
    if (command.start().waitFor() != 0) {
      throw new IOException("failed: " + words);
    }
  }
}
