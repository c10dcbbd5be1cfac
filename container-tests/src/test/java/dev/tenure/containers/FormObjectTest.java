package dev.tenure.containers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.Problem;
import dev.tenure.containers.host.Site;
import dev.tenure.servlet.DefaultValue;
import dev.tenure.servlet.FormParam;
import dev.tenure.servlet.Get;
import dev.tenure.servlet.PathParam;
import dev.tenure.servlet.Post;
import dev.tenure.servlet.QueryParam;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Beans, nested objects and rows. */
class FormObjectTest extends ContainerTest {
  record Line(String item, @DefaultValue("1") int count, List<String> tags) {}

  record Address(String city, Optional<Integer> zip) {}

  record Order(
      @FormParam("no") int number, Address home, Optional<Address> work, List<Line> lines) {}

  record Own(@PathParam int id, String name) {}

  record Tree(int n, Optional<Tree> next) {}

  static class Person {
    public String nick = "none";
    private String name = "nobody";
    private Integer age = 7;
    private boolean active = true;
    private List<String> tags = List.of("old");
    private Address home;
    private Class<?> kind;

    public void setName(String name) {
      if (name.equals("root")) {
        throw new IllegalArgumentException();
      }
      this.name = name;
    }

    public void setAge(@FormParam("years") Integer age) {
      this.age = age;
    }

    public void setActive(boolean active) {
      this.active = active;
    }

    public void setTags(List<String> tags) {
      this.tags = tags;
      tags.add("new");
    }

    public void setHome(Address home) {
      this.home = home;
    }

    public void setKind(Class<?> kind) {
      this.kind = kind;
    }

    public Person getShared() {
      throw new AssertionError("No getter is called.");
    }

    @Override
    public String toString() {
      return Arrays.asList(name, nick, age, active, tags, home, kind).toString();
    }
  }

  static class Routes {
    @Post("/order")
    String order(@FormParam Order order) {
      return order.toString();
    }

    @Post("/person")
    String person(@FormParam Person person) {
      return person.toString();
    }

    @Get("/lines")
    String lines(@QueryParam List<Line> lines) {
      return lines.toString();
    }

    @Post("/own/{id}")
    String own(@FormParam Own own) {
      return own.toString();
    }

    @Post("/tree")
    String tree(@FormParam Tree tree) {
      return tree.toString();
    }
  }

  private Site site;

  @BeforeEach
  void deploy() throws Exception {
    site = serve(app().controller(Routes.class));
  }

  @Test
  void nestedAndIndexedNamesBindInEitherSpelling() throws Exception {
    for (String body :
        List.of(
            "no=1&home.city=Bern&work.city=&work.zip=&lines[10].item=c&lines[9].item=b&lines[9].count=2&lines[9].tags=x&lines[9].tags=y",
            "no=1&home[city]=Bern&lines[9][item]=b&lines[9][count]=2&lines[9][tags][]=x&lines[9][tags][]=y&lines[1766210000000][item]=c")) {
      assertThat(site.form("/order", body).line())
          .isEqualTo(
              "200 Order[number=1, home=Address[city=Bern, zip=Optional.empty], work=Optional.empty, lines=[Line[item=b, count=2, tags=[x, y]], Line[item=c, count=1, tags=[]]]]");
    }
    assertThat(site.get("/lines?lines%5B0%5D.item=a").body())
        .isEqualTo("[Line[item=a, count=1, tags=[]]]");
  }

  @Test
  void aMistakeIsNamedByItsPath() throws Exception {
    String start = "no=1&home.city=Bern&";

    assertThat(site.form("/order", "no=1").problem())
        .startsWith("400 [home.city] The form field 'home.city' is missing;");
    assertThat(site.form("/order", start + "lines[3].item=a&lines[3].count=x").problem())
        .startsWith("400 [lines[3].count] ");
    assertThat(site.form("/order", start + "work=Basel").problem())
        .isEqualTo(
            "400 [work] The form field 'work' must be sent as fields whose names add a property.");
    assertThat(site.form("/order", start + "home[city]=Basel").problem())
        .endsWith("must be given only once.");
    for (String rows :
        List.of("lines=a", "lines[].item=a", "lines.item=a", "lines[-1].item=a", "lines[0]=a")) {
      assertThat(site.form("/order", start + rows).problem())
          .isEqualTo(
              "400 [lines] The form field 'lines' must be sent as fields whose names add an index and a property.");
    }
    assertThat(site.form("/tree", "n=1&next.n=2").body())
        .isEqualTo("Tree[n=1, next=Optional[Tree[n=2, next=Optional.empty]]]");
    String deep =
        IntStream.range(0, 40)
            .mapToObj(n -> "next.".repeat(n) + "n=1")
            .collect(Collectors.joining("&"));
    assertThat(site.form("/tree", deep).problem())
        .isEqualTo("400 The fields are nested deeper than 32 levels.");
  }

  @Test
  void aBeanKeepsWhatIsNotSentAndOnlyItsOwnSettersAreReached() throws Exception {
    assertThat(
            site.form(
                    "/person",
                    "kind=java.lang.String&class.module.classLoader.x=1&shared.name=a&age=3")
                .body())
        .isEqualTo("[nobody, none, 7, false, [new], null, null]");
    assertThat(site.form("/person", "name=&nick=n&years=&active=on&tags[]=a&home.city=Bern").body())
        .isEqualTo("[, n, null, true, [a, new], Address[city=Bern, zip=Optional.empty], null]");
    assertThat(site.form("/person", "name=root").problem())
        .isEqualTo("400 [name] The form field 'name' has a value that is not allowed.");
    assertThat(site.app().container().graph().warnings())
        .map(Problem::claim)
        .containsExactly(
            "No field fills property kind of Person, since nothing converts to Class<?>.");
  }

  @Test
  void aComponentFromThePathIsNotTheBodysToSet() throws Exception {
    assertThat(site.form("/own/7", "id=9&name=a").body()).isEqualTo("Own[id=7, name=a]");
  }

  @Test
  void objectsCountAsFieldsDo() throws Exception {
    Site small =
        site().at("/small").install(app().controller(Routes.class).maxFormFields(3)).start();

    assertThat(small.form("/order", "no=1&home.city=a&lines[0].item=a").status()).isEqualTo(200);
    assertThat(
            small
                .get(
                    "/lines?"
                        + IntStream.range(0, 4)
                            .mapToObj(n -> "lines%5B" + n + "%5D.item=a")
                            .collect(Collectors.joining("&")))
                .problem())
        .isEqualTo("413 The fields make more than 3 objects.");
  }
}
