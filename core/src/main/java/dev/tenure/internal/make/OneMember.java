package dev.tenure.internal.make;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Injects one member. It takes the object, which it returns, and then the member's needs. */
public final class OneMember extends Maker {
  private final Members member;

  OneMember(Members member) {
    this.member = member;
  }

  public List<Need> needs() {
    return member.needs();
  }

  @Override
  public @Nullable Object make(@Nullable Object[] inputs) throws Throwable {
    member.inject(inputs[0], inputs, 1);
    return inputs[0];
  }

  @Override
  public MethodHandle handle(int arity) throws ReflectiveOperationException {
    return member.handle(MethodType.genericMethodType(arity), 1);
  }
}
