package org.jj2k.java8;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jj2k.java8.backport.ArrayMethods;
import org.jj2k.java8.backport.Backport;
import org.jj2k.java8.backport.BufferMethods;
import org.jj2k.java8.backport.Callers;
import org.jj2k.java8.backport.Castagnoli;
import org.jj2k.java8.backport.CollectionMethods;
import org.jj2k.java8.backport.EightBytes;
import org.jj2k.java8.backport.FileMethods;
import org.jj2k.java8.backport.Hexadecimal;
import org.jj2k.java8.backport.Log;
import org.jj2k.java8.backport.OptionalMethods;
import org.jj2k.java8.backport.RecordMethods;
import org.jj2k.java8.backport.StreamMethods;
import org.jj2k.java8.backport.TextMethods;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.commons.SimpleRemapper;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Points the uses of newer classes and methods of the JDK at those marked {@link Backport}. */
final class Backports {
  private static final List<Class<?>> SOURCES =
      List.of(
          ArrayMethods.class,
          BufferMethods.class,
          Callers.class,
          Castagnoli.class,
          CollectionMethods.class,
          EightBytes.class,
          FileMethods.class,
          Hexadecimal.class,
          Log.class,
          OptionalMethods.class,
          RecordMethods.class,
          StreamMethods.class,
          TextMethods.class);

  private static final String NEWER_THREAD =
      "(Ljava/lang/ThreadGroup;Ljava/lang/Runnable;Ljava/lang/String;JZ)V";

  private final Map<String, String> names = new HashMap<>();
  private final SimpleRemapper renaming = new SimpleRemapper(Opcodes.ASM9, names);

  /** The backports' classes, by their new names. */
  private final Map<String, ClassNode> copies = new TreeMap<>();

  /** By the JDK's class and name, and the descriptor of the static twin. */
  private final Map<String, Handle> methods = new HashMap<>();

  /** Prepares copies of the backports in the package {@code home}. */
  Backports(String home) throws IOException {
    names.put("java/lang/Record", "java/lang/Object");
    List<Class<?>> all =
        SOURCES.stream().flatMap(type -> Stream.of(type.getNestMembers())).toList();
    for (Class<?> type : all) {
      String copy = home + Type.getInternalName(type).replaceFirst(".*/", "/");
      names.put(Type.getInternalName(type), copy);
      Backport of = type.getAnnotation(Backport.class);
      if (of != null) {
        names.put(Type.getInternalName(of.value()), copy);
      }
    }
    for (Class<?> type : all) {
      ClassNode copy = renamed(load(type));
      copy.visibleAnnotations = null;
      copy.methods.forEach(method -> method.visibleAnnotations = null);
      copies.put(copy.name, copy);
      for (java.lang.reflect.Method method : type.getDeclaredMethods()) {
        Backport of = method.getAnnotation(Backport.class);
        if (of != null) {
          String name = of.name().isEmpty() ? method.getName() : of.name();
          String descriptor = renaming.mapMethodDesc(Type.getMethodDescriptor(method));
          methods.put(
              Type.getInternalName(of.value()) + "." + name + descriptor,
              new Handle(Opcodes.H_INVOKESTATIC, copy.name, method.getName(), descriptor, false));
        }
      }
    }
  }

  /** Returns copies of classes that use the backports, and the backports. */
  List<ClassNode> link(List<ClassNode> types) {
    List<ClassNode> linked = new ArrayList<>(types.stream().map(this::renamed).toList());
    linked.addAll(copies.values());
    for (ClassNode type : linked) {
      for (MethodNode method : List.copyOf(type.methods)) {
        method.instructions.forEach(step -> link(method, step));
      }
    }
    return linked;
  }

  private void link(MethodNode user, AbstractInsnNode step) {
    if (step instanceof MethodInsnNode call) {
      Handle twin =
          twin(call.owner, call.name, call.desc, call.getOpcode() == Opcodes.INVOKESTATIC);
      if (twin != null) {
        call.setOpcode(Opcodes.INVOKESTATIC);
        call.owner = twin.getOwner();
        call.name = twin.getName();
        call.desc = twin.getDesc();
        call.itf = false;
      } else if (call.owner.equals("java/lang/Thread") && call.desc.equals(NEWER_THREAD)) {
        // A thread of Java 8 always inherits the thread-local values, so that argument is dropped.
        user.instructions.insertBefore(call, new InsnNode(Opcodes.POP));
        call.desc = NEWER_THREAD.replace("Z)", ")");
      }
    } else if (step instanceof InvokeDynamicInsnNode lambda) {
      Handle body = bodyOf(lambda);
      boolean isStatic = body.getTag() == Opcodes.H_INVOKESTATIC;
      Handle twin = twin(body.getOwner(), body.getName(), body.getDesc(), isStatic);
      lambda.bsmArgs[1] = twin == null ? body : twin;
    }
  }

  /** Returns the method that a lambda or a method reference calls. */
  static Handle bodyOf(InvokeDynamicInsnNode lambda) {
    if (!lambda.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")) {
      throw new IllegalArgumentException("Java 8 has no " + lambda.bsm.getOwner());
    }
    return (Handle) lambda.bsmArgs[1];
  }

  private @Nullable Handle twin(String owner, String name, String descriptor, boolean isStatic) {
    String method = owner + "." + name;
    if (!isStatic) {
      return methods.get(method + "(L" + owner + ";" + descriptor.substring(1));
    }
    Handle exact = methods.get(method + descriptor);
    Handle variable =
        methods.get(
            method
                + descriptor.replaceFirst("\\((Ljava/lang/Object;)*\\)", "([Ljava/lang/Object;)"));
    if (exact != null || variable == null) {
      return exact;
    }
    Handle added = overload(variable, descriptor);
    methods.put(method + descriptor, added);
    return added;
  }

  /** Adds a method that packs its arguments for another, as {@code List.of} has a dozen. */
  private Handle overload(Handle variable, String descriptor) {
    GeneratorAdapter code =
        new GeneratorAdapter(
            Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC,
            new Method(variable.getName(), descriptor),
            null,
            null,
            copies.get(variable.getOwner()));
    code.loadArgArray();
    code.invokeStatic(
        Type.getObjectType(variable.getOwner()),
        new Method(variable.getName(), variable.getDesc()));
    code.returnValue();
    return new Handle(
        variable.getTag(), variable.getOwner(), variable.getName(), descriptor, false);
  }

  private ClassNode renamed(ClassNode type) {
    // A note on a class such as System.Logger would make its stand-in a member of System.
    type.innerClasses.removeIf(
        inner -> inner.name.startsWith("java/") && names.containsKey(inner.name));
    ClassNode copy = new ClassNode();
    type.accept(new ClassRemapper(copy, renaming));
    return copy;
  }

  static ClassNode load(Class<?> type) throws IOException {
    try (InputStream in = type.getResourceAsStream("/" + Type.getInternalName(type) + ".class")) {
      return MultiReleaseJar.read(Objects.requireNonNull(in).readAllBytes());
    }
  }
}
