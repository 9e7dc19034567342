package org.jj2k.java8;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.codehaus.mojo.animal_sniffer.Clazz;
import org.codehaus.mojo.animal_sniffer.SignatureChecker;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;
import org.objectweb.asm.tree.ClassNode;

/**
 * A run time that classes must link on, known by its list of signatures for Animal Sniffer. That
 * tool's own check would pass a newer method that one of our classes inherits.
 */
enum Platform {
  JAVA_8,
  /** API level 26. */
  ANDROID_8;

  /** Throws if classes use a class, method or field of the JDK that is missing here. */
  void requireLinkable(List<ClassNode> types) throws IOException {
    Map<String, Clazz> known;
    try (InputStream signatures = Platform.class.getResourceAsStream(name())) {
      known = new HashMap<>(SignatureChecker.loadClasses(signatures));
    }
    for (ClassNode type : types) {
      Set<String> members = new HashSet<>();
      type.methods.forEach(method -> members.add(method.name + method.desc));
      type.fields.forEach(field -> members.add(field.name + "#" + field.desc));
      String[] interfaces = type.interfaces.toArray(String[]::new);
      known.put(type.name, new Clazz(type.name, members, type.superName, interfaces));
    }
    Set<String> missing = new TreeSet<>();
    for (ClassNode type : types) {
      type.accept(new ClassRemapper(new ClassNode(), new Uses(known, type.name, missing)));
    }
    if (!missing.isEmpty()) {
      throw new IllegalArgumentException(
          this + " lacks these; avoid them, or add a @Backport:\n" + String.join("\n", missing));
    }
  }

  /** Changes nothing, but is shown every name in a class. */
  private static final class Uses extends Remapper {
    private final Map<String, Clazz> known;
    private final String user;
    private final Set<String> missing;

    Uses(Map<String, Clazz> known, String user, Set<String> missing) {
      super(Opcodes.ASM9);
      this.known = known;
      this.user = user;
      this.missing = missing;
    }

    @Override
    public String map(String type) {
      // Android's build turns lambdas into classes, and so has no need of their factory.
      if (isOfJdk(type) && !known.containsKey(type) && !isLambdaFactory(type)) {
        missing.add(type + " in " + user);
      }
      return type;
    }

    @Override
    public String mapMethodName(String owner, String name, String descriptor) {
      require(owner, name + descriptor);
      return name;
    }

    @Override
    public String mapFieldName(String owner, String name, String descriptor) {
      require(owner, name + "#" + descriptor);
      return name;
    }

    private void require(String owner, String member) {
      if (!isLambdaFactory(owner) && !has(owner, member)) {
        missing.add(owner + "." + member + " in " + user);
      }
    }

    private boolean has(@Nullable String owner, String member) {
      Clazz type = known.get(owner);
      if (type == null) {
        // An array, or a class of another library, which the compiler has vouched for.
        return owner != null && !isOfJdk(owner);
      }
      String[] interfaces = type.getSuperInterfaces();
      return type.getSignatures().contains(member)
          || (!member.startsWith("<init>")
              && (has(type.getSuperClass(), member)
                  || (interfaces != null
                      && Stream.of(interfaces).anyMatch(each -> has(each, member)))));
    }

    private static boolean isOfJdk(String type) {
      return type.matches("(javax?|jdk|sun|com/sun|org/(w3c|xml))/.*");
    }

    private static boolean isLambdaFactory(String type) {
      return type.equals("java/lang/invoke/LambdaMetafactory");
    }
  }
}
