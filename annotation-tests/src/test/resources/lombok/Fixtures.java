import jakarta.inject.Inject;
import jakarta.inject.Named;
import lombok.AllArgsConstructor;
import lombok.RequiredArgsConstructor;
import lombok.Setter;
import lombok.ToString;

public class Fixtures {
  @ToString(includeFieldNames = false)
  @RequiredArgsConstructor(onConstructor_ = @Inject)
  public static class Required {
    private final String primary;
    @Named("replica") private final String db;
    @ToString.Exclude private String lastUsed;
  }

  @ToString(includeFieldNames = false)
  @AllArgsConstructor
  public static class All {
    @Named("replica") private String db;
  }

  @ToString(includeFieldNames = false)
  public static class BySetter {
    @Setter(onMethod_ = @Inject) @Named("replica") private String db;
    @Setter(onMethod_ = {@Inject, @Named("replica")}) private String other;
  }
}
