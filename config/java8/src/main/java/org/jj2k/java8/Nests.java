package org.jj2k.java8;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Does without nests (JEP 181), in which the classes of one file may use each other's private
 * members. Those that are used so are opened to the package, and the other private methods are
 * called as Java 8 wants it, by {@code invokespecial}.
 */
final class Nests {
  private record Member(String owner, String name, String descriptor) {
    /** Returns a name that no subclass has, so that an opened method is not overridden. */
    String uniqueName() {
      return name.equals("<init>") ? name : name + "$" + owner.replaceFirst(".*/", "");
    }
  }

  private final Map<Member, MethodNode> privateMethods = new HashMap<>();
  private final Set<Member> usedFromOutside = new HashSet<>();

  private Nests() {}

  /** Changes classes in place, and returns them. */
  static List<ClassNode> dissolve(List<ClassNode> types) {
    Nests nests = new Nests();
    types.forEach(nests::survey);
    types.forEach(nests::change);
    return types;
  }

  private void survey(ClassNode type) {
    for (MethodNode method : type.methods) {
      if ((method.access & Opcodes.ACC_PRIVATE) != 0) {
        privateMethods.put(new Member(type.name, method.name, method.desc), method);
      }
      for (AbstractInsnNode step : method.instructions) {
        if (step instanceof FieldInsnNode field) {
          note(type, new Member(field.owner, field.name, field.desc));
        } else if (step instanceof MethodInsnNode call) {
          note(type, new Member(call.owner, call.name, call.desc));
        } else if (step instanceof InvokeDynamicInsnNode lambda) {
          Handle body = Backports.bodyOf(lambda);
          note(type, new Member(body.getOwner(), body.getName(), body.getDesc()));
        }
      }
    }
  }

  private void note(ClassNode user, Member used) {
    if (!used.owner().equals(user.name)) {
      usedFromOutside.add(used);
    }
  }

  private void change(ClassNode type) {
    type.nestHostClass = null;
    type.nestMembers = null;
    for (FieldNode field : type.fields) {
      if (usedFromOutside.contains(new Member(type.name, field.name, field.desc))) {
        field.access &= ~Opcodes.ACC_PRIVATE;
      }
    }
    // An interface has no methods that are for its package alone.
    int opened = (type.access & Opcodes.ACC_INTERFACE) == 0 ? 0 : Opcodes.ACC_PUBLIC;
    for (MethodNode method : type.methods) {
      Member declared = new Member(type.name, method.name, method.desc);
      if (isOpened(declared)) {
        method.access = (method.access & ~Opcodes.ACC_PRIVATE) | opened | Opcodes.ACC_SYNTHETIC;
        method.name = declared.uniqueName();
      }
      method.instructions.forEach(this::change);
    }
  }

  private void change(AbstractInsnNode step) {
    if (step instanceof MethodInsnNode call) {
      Member called = new Member(call.owner, call.name, call.desc);
      if (isOpened(called)) {
        call.name = called.uniqueName();
      } else if (needsInvokeSpecial(called)) {
        call.setOpcode(Opcodes.INVOKESPECIAL);
      }
    } else if (step instanceof InvokeDynamicInsnNode lambda) {
      Handle body = Backports.bodyOf(lambda);
      Member called = new Member(body.getOwner(), body.getName(), body.getDesc());
      boolean opened = isOpened(called);
      lambda.bsmArgs[1] =
          new Handle(
              !opened && needsInvokeSpecial(called) ? Opcodes.H_INVOKESPECIAL : body.getTag(),
              called.owner(),
              opened ? called.uniqueName() : called.name(),
              called.descriptor(),
              body.isInterface());
    }
  }

  private boolean isOpened(Member method) {
    return privateMethods.containsKey(method) && usedFromOutside.contains(method);
  }

  private boolean needsInvokeSpecial(Member method) {
    MethodNode declared = privateMethods.get(method);
    return declared != null
        && (declared.access & Opcodes.ACC_STATIC) == 0
        && !method.name().equals("<init>");
  }
}
