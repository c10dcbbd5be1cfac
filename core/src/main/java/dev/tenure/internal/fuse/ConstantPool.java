package dev.tenure.internal.fuse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The constant pool of a class file (JVMS 4.4). Each method returns the entry's index. */
final class ConstantPool {
  private static final int UTF8 = 1;
  private static final int CLASS = 7;
  private static final int STRING = 8;
  private static final int FIELD = 9;
  private static final int METHOD = 10;
  private static final int INTERFACE_METHOD = 11;
  private static final int NAME_AND_TYPE = 12;

  private final Bytes entries = new Bytes();
  private final Map<List<Object>, Integer> indexes = new HashMap<>();

  int text(String text) {
    return entry(List.of(UTF8, text), new Bytes().u1(UTF8).text(text));
  }

  int type(String internalName) {
    return entry(List.of(CLASS, internalName), new Bytes().u1(CLASS).u2(text(internalName)));
  }

  int string(String value) {
    return entry(List.of(STRING, value), new Bytes().u1(STRING).u2(text(value)));
  }

  int interfaceMethod(String owner, String name, String descriptor) {
    return pair(INTERFACE_METHOD, type(owner), pair(NAME_AND_TYPE, text(name), text(descriptor)));
  }

  int field(String owner, String name, String descriptor) {
    return pair(FIELD, type(owner), pair(NAME_AND_TYPE, text(name), text(descriptor)));
  }

  int method(String owner, String name, String descriptor) {
    return pair(METHOD, type(owner), pair(NAME_AND_TYPE, text(name), text(descriptor)));
  }

  void writeTo(Bytes out) {
    out.u2(indexes.size() + 1).append(entries);
  }

  private int pair(int tag, int first, int second) {
    return entry(List.of(tag, first, second), new Bytes().u1(tag).u2(first).u2(second));
  }

  private int entry(List<Object> identity, Bytes content) {
    Integer index = indexes.get(identity);
    if (index == null) {
      index = indexes.size() + 1;
      indexes.put(identity, index);
      entries.append(content);
    }
    return index;
  }
}
