package org.jj2k.java8;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jj2k.java8.backport.RecordMethods;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.RecordComponentNode;

/** Writes out the three methods that the JVM makes for a record, over an array of its values. */
final class Records {
  private static final Method VALUES = Method.getMethod("Object[] values$()");
  private static final Type SHARED = Type.getType(RecordMethods.class);

  private Records() {}

  /** Leaves the class's parent to {@link Backports}, which replaces all that Java 8 lacks. */
  static void spellOut(ClassNode type) {
    if ((type.access & Opcodes.ACC_RECORD) == 0) {
      return;
    }
    List<RecordComponentNode> components =
        type.recordComponents == null ? List.of() : type.recordComponents;
    type.access &= ~Opcodes.ACC_RECORD;
    type.recordComponents = null;
    Type self = Type.getObjectType(type.name);
    for (MethodNode method : type.methods) {
      if (isLeftToTheJvm(method)) {
        method.instructions.clear();
        method.localVariables = null;
        fill(
            new GeneratorAdapter(method, method.access, method.name, method.desc),
            self,
            components);
      }
    }

    int access = Opcodes.ACC_PRIVATE | Opcodes.ACC_SYNTHETIC;
    GeneratorAdapter code = new GeneratorAdapter(access, VALUES, null, null, type);
    code.push(components.size());
    code.newArray(Type.getType(Object.class));
    for (int i = 0; i < components.size(); i++) {
      Type value = Type.getType(components.get(i).descriptor);
      code.dup();
      code.push(i);
      code.loadThis();
      code.getField(self, components.get(i).name, value);
      code.valueOf(value);
      code.arrayStore(Type.getType(Object.class));
    }
    code.returnValue();
  }

  private static boolean isLeftToTheJvm(MethodNode method) {
    for (AbstractInsnNode step : method.instructions) {
      if (step instanceof InvokeDynamicInsnNode call
          && call.bsm.getOwner().equals("java/lang/runtime/ObjectMethods")) {
        return true;
      }
    }
    return false;
  }

  private static void fill(GeneratorAdapter code, Type self, List<RecordComponentNode> components) {
    if (code.getName().equals("equals")) {
      Label alike = code.newLabel();
      code.loadArg(0);
      code.instanceOf(self);
      code.ifZCmp(GeneratorAdapter.NE, alike);
      code.push(false);
      code.returnValue();
      code.mark(alike);
      code.getDelegate().visitFrame(Opcodes.F_SAME, 0, null, 0, null);
    }
    code.loadThis();
    code.invokeVirtual(self, VALUES);
    switch (code.getName()) {
      case "equals" -> {
        code.loadArg(0);
        code.checkCast(self);
        code.invokeVirtual(self, VALUES);
        code.invokeStatic(
            Type.getType(Arrays.class), Method.getMethod("boolean equals(Object[], Object[])"));
      }
      case "hashCode" -> code.invokeStatic(SHARED, Method.getMethod("int hash(Object[])"));
      default -> {
        code.push(self.getInternalName().replaceFirst(".*[/$]\\d*", ""));
        code.push(components.stream().map(each -> each.name).collect(Collectors.joining(",")));
        code.invokeStatic(SHARED, Method.getMethod("String text(Object[], String, String)"));
      }
    }
    code.returnValue();
  }
}
