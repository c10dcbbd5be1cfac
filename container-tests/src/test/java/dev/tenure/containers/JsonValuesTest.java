package dev.tenure.containers;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.annotation.OptBoolean;
import dev.tenure.containers.ConversionTest.Size;
import dev.tenure.containers.ConversionTest.State;
import dev.tenure.containers.ConversionTest.Unit;
import dev.tenure.containers.host.Answer;
import dev.tenure.containers.host.Site;
import dev.tenure.servlet.Body;
import dev.tenure.servlet.DefaultValue;
import dev.tenure.servlet.Post;
import dev.tenure.servlet.QueryParam;
import java.net.URI;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.Currency;
import java.util.Date;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.TimeZone;
import java.util.TreeSet;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.EnumNamingStrategies;
import tools.jackson.databind.annotation.EnumNaming;
import tools.jackson.databind.json.JsonMapper;

/** The values inside a JSON body: each is read exactly, or refused with what it must be. */
class JsonValuesTest extends ContainerTest {
  private static final String INT = "a whole number from -2147483648 to 2147483647";
  private static final String MOMENT = "a moment such as 2025-12-31T23:59:30Z";

  @EnumNaming(EnumNamingStrategies.KebabCaseStrategy.class)
  enum Plan {
    FREE_TRIAL
  }

  static final class Email {
    public final String address;

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    Email(String address) {
      this.address = address;
    }
  }

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
  @JsonSubTypes(@JsonSubTypes.Type(value = Cat.class, name = "cat"))
  interface Pet {}

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Cat(@DefaultValue("9") int lives, int[] scores, Optional<State> state) implements Pet {}

  static class Fields {
    public Date date;
    public Calendar calendar;
    public java.sql.Date sqlDate;
    public Timestamp stamp;
    public Instant at;
    public TimeZone zone;

    @JsonFormat(pattern = "dd.MM.yyyy")
    public LocalDate german;

    @JsonFormat(pattern = "dd.MM.yyyy")
    public Date oldGerman;

    @JsonFormat(lenient = OptBoolean.TRUE)
    public Date lenient;

    public double[] doubles;
    public float[] floats;
    public int[] ints;
    public short[] shorts;
    public long[][] grid;
    public byte[] bytes;
    public boolean[] flags;
    public OptionalDouble maybe;
    public OptionalInt count;

    public String[] texts;
    public ArrayList<String> concrete;
    public Deque<Integer> deque;
    public TreeSet<String> sorted;
    public Map<String, List<String>> nested;
    public Optional<List<String>> wrapped;
    public @Nullable String[] gaps;
    public List<@Nullable String> holes;

    @JsonSetter(contentNulls = Nulls.SKIP)
    public int[] skipped;

    public Map<Byte, String> byByte;
    public Map<UUID, String> byId;
    public Map<Date, String> byDate;
    public Map<State, String> byState;

    public State state;
    public Unit unit;
    public Size size;
    public Plan plan;
    public URI uri;
    public Currency currency;
    public Pattern pattern;
    public Email email;
    public Pet pet;
  }

  record Page(
      @DefaultValue("20") int limit,
      @DefaultValue("on") boolean exact,
      @DefaultValue("null") String sort,
      @DefaultValue("in-progress") State state,
      @DefaultValue("PT5S") Optional<Duration> patience,
      @DefaultValue("x") @Nullable String note,
      @JsonProperty("tag_list") @DefaultValue("new") List<String> tags,
      @DefaultValue("[]") List<Page> children) {}

  static class Echo {
    @Post("/fields")
    String field(@Body Fields fields, @QueryParam String name) throws ReflectiveOperationException {
      return JsonMapper.shared().writeValueAsString(Fields.class.getField(name).get(fields));
    }

    @Post("/texts")
    String texts(@Body String[][] texts) {
      return "" + texts.length;
    }

    @Post("/page")
    String page(@Body Page page) {
      String text = page.toString();
      page.tags().add("changed");
      return text;
    }
  }

  private Site site;

  @BeforeEach
  void deploy() throws Exception {
    site = serve(app().controller(Echo.class));
  }

  @Test
  void aDayThatDoesNotExistIsRefused() throws Exception {
    check(
        """
        date "2025-02-28" -> "2025-02-28T00:00:00.000Z"
        date "2025-03-04T10:00:00+0200" -> "2025-03-04T08:00:00.000Z"
        date 1741082400000 -> "2025-03-04T10:00:00.000Z"
        zone "Europe/Paris" -> "Europe/Paris"
        zone "GMT" -> "GMT"
        zone "+02:00" -> "GMT+02:00"
        zone "Europe/Pariss" -> The field 'zone' must be a time zone such as Europe/Paris.
        date "2025-02-30" -> The field 'date' must be MOMENT.
        date "2025-02-28T25:00:00Z" -> The field 'date' must be MOMENT.
        date "Sun, 30 Feb 2025 10:00:00 GMT" -> The field 'date' must be MOMENT.
        date "" -> The field 'date' must be MOMENT.
        calendar "2025-02-30" -> The field 'calendar' must be MOMENT.
        sqlDate "2025-02-30" -> The field 'sqlDate' must be MOMENT.
        stamp "2025-13-01T10:00:00Z" -> The field 'stamp' must be MOMENT.
        lenient "2025-02-30" -> "2025-03-02T00:00:00.000Z"
        german "29.02.2024" -> "2024-02-29"
        german "29.02.2025" -> The field 'german' must be a valid date or time of the form dd.MM.yyyy.
        german "2025-02-28" -> The field 'german' must be a valid date or time of the form dd.MM.yyyy.
        oldGerman "28.02.2025" -> "2025-02-28T00:00:00.000Z"
        oldGerman "31.04.2025" -> The field 'oldGerman' must be a valid date or time of the form dd.MM.yyyy.
        at "2025-03-04 10:00:00+0000" -> "2025-03-04T10:00:00Z"
        """);
  }

  @Test
  void aNumberIsAsExactInAnArrayAsInAField() throws Exception {
    check(
        """
        doubles [0.5,1,"2.5"] -> [0.5,1.0,2.5]
        doubles [1,1e999] -> The field 'doubles[1]' must be a number that fits double precision.
        doubles ["NaN"] -> The field 'doubles[0]' must be a number that fits double precision.
        floats [16777217] -> The field 'floats[0]' must be a number that fits single precision.
        ints [] -> []
        ints [1,2.0,"3",4.000,5,6,7,8,9,10,11,12,13] -> [1,2,3,4,5,6,7,8,9,10,11,12,13]
        ints [1,null] -> The field 'ints[1]' must be INT.
        ints [[1]] -> The field 'ints[0]' must be INT.
        ints 1 -> The field 'ints' must be an array.
        shorts [40000] -> The field 'shorts[0]' must be a whole number from -32768 to 32767.
        grid [[1],[9007199254740993]] -> [[1],[9007199254740993]]
        grid [[1],2] -> The field 'grid[1]' must be an array.
        bytes [0,255] -> "AP8="
        bytes [null] -> The field 'bytes[0]' must be a whole number from -128 to 127.
        flags [true,null] -> The field 'flags[1]' must be true or false.
        flags [1] -> The field 'flags[0]' must be true or false.
        maybe 1e999 -> The field 'maybe' must be a number that fits double precision.
        maybe null -> null
        count 2.0 -> 2
        count "x" -> The field 'count' must be INT.
        """);
  }

  @Test
  void anElementIsNullOnlyWhereItsTypeSaysSo() throws Exception {
    check(
        """
        texts ["a","b"] -> ["a","b"]
        texts ["a",null] -> The field 'texts[1]' must not be null.
        texts [1] -> The field 'texts[0]' must be text.
        concrete [null] -> The field 'concrete[0]' must not be null.
        deque [1,null] -> The field 'deque[1]' must not be null.
        sorted ["a",null] -> The field 'sorted[1]' has a value that is not allowed.
        grid [null] -> The field 'grid[0]' must not be null.
        nested {"a":["b",null]} -> The field 'nested.a[1]' must not be null.
        nested {"a":null} -> {"a":null}
        wrapped [null] -> The field 'wrapped[0]' must not be null.
        gaps ["a",null] -> ["a",null]
        holes ["a",null] -> ["a",null]
        skipped [1,null,2] -> [1,2]
        """);
    assertThat(site.json("/texts", "[[\"a\"],[null]]").problem())
        .isEqualTo("400 [[1][0]] The field '[1][0]' must not be null.");
  }

  @Test
  void aKeyIsAsExactAsAValue() throws Exception {
    check(
        """
        byByte {"-1":"a"} -> {"-1":"a"}
        byByte {"200":"a"} -> Each key of the field 'byByte' must be a whole number from -128 to 127.
        byId {"1-1-1-1-1":"a"} -> Each key of the field 'byId' must be a UUID such as 123e4567-e89b-12d3-a456-426614174000.
        byDate {"2025-02-28":"a"} -> {"2025-02-28T00:00:00.000Z":"a"}
        byDate {"2025-02-30":"a"} -> Each key of the field 'byDate' must be MOMENT.
        byState {"in-progress":"a"} -> {"in-progress":"a"}
        byState {"x":"a"} -> Each key of the field 'byState' must be one of in-progress, DONE.
        """);
  }

  @Test
  void aRefusalSaysWhatIsReallyExpected() throws Exception {
    check(
        """
        state "in-progress" -> "in-progress"
        state "x" -> The field 'state' must be one of in-progress, DONE.
        state 0 -> The field 'state' must be one of in-progress, DONE.
        unit "x" -> The field 'unit' must be one of m, M.
        size "x" -> The field 'size' must be one of extra large.
        plan "x" -> The field 'plan' must be one of free-trial.
        uri "a b" -> The field 'uri' must be a URI such as https://example.com/a.
        uri {} -> The field 'uri' must be a URI such as https://example.com/a.
        currency "euros" -> The field 'currency' must be a currency such as EUR.
        pattern "(" -> The field 'pattern' must be a regular expression.
        email 5 -> The field 'email' must be text.
        email {} -> The field 'email' must be text.
        pet {"kind":"dog"} -> The field 'pet' must be an object that names a known type.
        pet {"state":"x","kind":"cat"} -> The field 'pet.state' must be one of in-progress, DONE.
        pet {"scores":[1.0],"kind":"cat"} -> {"kind":"cat","lives":9,"scores":[1],"state":null}
        """);
    assertThat(logs.errors()).isEmpty();
  }

  @Test
  void aMissingFieldTakesItsDefault() throws Exception {
    String defaults =
        "Page[limit=20, exact=true, sort=null, state=IN_PROGRESS, patience=Optional[PT5S], note=x,"
            + " tags=[new], children=[]]";
    assertThat(site.json("/page", "{}").body()).isEqualTo(defaults);
    assertThat(
            site.json(
                    "/page",
                    """
                    {"limit":0,"exact":false,"sort":"","state":"DONE","patience":null,"note":null,
                     "tag_list":[],"children":[{}]}""")
                .body())
        .isEqualTo(
            "Page[limit=0, exact=false, sort=, state=DONE, patience=Optional.empty, note=null,"
                + " tags=[], children=["
                + defaults
                + "]]");
    assertThat(site.json("/page", "{\"sort\":null}").problem())
        .isEqualTo("400 [sort] The field 'sort' must not be null.");
  }

  /** Each line has a field, its JSON, and either the JSON of what was read or a 400's detail. */
  private void check(String table) throws Exception {
    List<String> cases =
        table.replace("MOMENT", MOMENT).replace("INT.", INT + ".").lines().toList();
    List<String> actual = new ArrayList<>();
    for (String line : cases) {
      String input = line.substring(0, line.indexOf(" -> "));
      String[] field = input.split(" ", 2);
      Answer answer =
          site.json("/fields?name=" + field[0], "{\"" + field[0] + "\":" + field[1] + "}");
      String result =
          answer.status() == 400 ? answer.problem().replaceFirst("^400 \\S+ ", "") : answer.line();
      actual.add(input + " -> " + result.replaceFirst("^200 ", ""));
    }
    assertThat(actual).containsExactlyElementsOf(cases);
  }
}
