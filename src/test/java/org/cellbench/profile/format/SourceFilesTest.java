package org.cellbench.profile.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cellbench.ForeignFiles.OTHER;
import static org.cellbench.ForeignFiles.each;
import static org.cellbench.ForeignFiles.entries;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.stream.Stream;
import org.cellbench.ForeignFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Arrays in C, C++ and Python. The first byte of the defaults is 0x2A: 42, 052 or '*'. */
class SourceFilesTest extends ReadingFixture {
  private static final String ALL = entries(DEFAULTS);
  private static final String REST = ALL.substring("0x2A, ".length());
  private static final String WORDS = DEFAULTS.replaceAll("(..) (..) ?", "0x$2$1, ");

  private static String c(String first) {
    return "\nstatic const uint8_t cfg[76] = {" + first + "\n" + REST + "};\n";
  }

  private static String python(String first) {
    return "import smbus\ncfg = [" + first + "\n" + REST + "]\n";
  }

  static Stream<String> sources() {
    return Stream.of(
        c("42,"),
        c("052,"),
        "u8 init[] = {" + each(DEFAULTS, "%1$d, 0x%2$X, ") + "};",
        "struct r init[] = {" + each(DEFAULTS, "{.val = %2$d, .reg = %1$d}, ") + "};",
        c("0b0010'1010u,"),
        c("0X2aUL, /* 0x11, }; */ // 0x12, \\\n 0x13,"),
        c("'*',"),
        c("'\\x2a',"),
        c("B00101010,"),
        c("(unsigned char) 0x12A,"),
        c("static_cast<std::uint8_t>(1 << 5 | 2 + 4 * 2),"),
        c("std::byte{~0xD5 & 0xFF},"),
        "#define OV 0x1E2A\n#define LO(x) ((x) & 0xFF)" + c("LO(OV),"),
        "#define W(x) (x) & 255, \\\n (x) >> 8\nu8 a[] = {"
            + WORDS.replaceAll("(0x....)", "W($1)")
            + "};",
        "#define N 7" + c("\n#if N < 7\n1,\n#elif defined(N) && N == 7\n42,\n#else\n2,\n#endif"),
        "#define N 7\n#if N == 7\n#define V 42\n#else\n#define V 1\n#endif" + c("V,"),
        c("\n#if 0\n1, don't\n#endif\n42,"),
        "#if 0" + c("1,") + "#endif" + c("42,"),
        "/*" + c("1,") + "*/ char *s = \"= {1, 2}; /*\"; uint8_t buffer[76] = {0};" + c("42,"),
        "auto s = R\"x(\" /* )x\";\nconstexpr std::array<uint8_t, 76> cfg{{" + ALL + "}};",
        "extern \"C\" { namespace a { auto cfg = std::to_array<uint8_t>({" + ALL + "}); } }",
        "const byte cfg[] PROGMEM =\n{" + each(DEFAULTS, "%2$d,") + "};\nvoid loop() { f(1, 2); }",
        "struct pack p = { .name = \"a\", .regs = {" + ALL + "} };",
        "int8_t cfg[] = {" + ALL.replace("0xD4", "-44") + "};",
        "uint8_t cfg[76] = {" + each(DEFAULTS, "[0x%1$02X] = %2$d,\n") + "};",
        "uint8_t cfg[76] = {" + each(DEFAULTS, "[%1$d]=%2$d,").replaceAll("\\[\\d+]=0,", "") + "};",
        "struct reg t[] = {" + each(DEFAULTS, "{0x%1$02X, 0x%2$02X},") + "};",
        "uint8_t pages[19][4] = {" + ALL.replaceAll("((0x.., ){4})", "{$1},") + "};",
        "uint16_t cfg[38] = {" + WORDS + "};",
        "uint8_t cfg[88] = {" + ALL + "0, ".repeat(12) + "};",
        "#ifndef A_H\n#define A_H\n#define DEFAULTS { \\\n" + ALL + "}\n#endif\n",
        "const char cfg[] =\n \"" + each(DEFAULTS, "\\x%2$02x") + "\";",
        "u8 ramp[128] = {" + each("00 ".repeat(127) + "00", "%1$d,") + "};" + c("42,"),
        "float ntc[] = {" + "1.5f, ".repeat(76) + "};" + c("42,"),
        python("0o52, # 0x11, ] don't"),
        python("0b10_1010,"),
        python("0x1E2A % 256 + 1 // 2,"),
        "\"\"\"Was: u8 a[] = {" + entries(OTHER) + "};\"\"\"\n# if it's old\n" + python("42,"),
        "class A:\n    CFG: Final[bytes] = bytes((\n" + ALL + "))\n    GAIN = {0: 50, 1: 5}\n",
        "cfg = array('B', [" + ALL + "])",
        "r = [1, " + REST.substring(6) + "]\ncfg = [42, *b'\\x1e', *r[1:]]",
        "def cfg():\n  return [42] + [" + REST + "]",
        "cfg = [42] + \\\n [" + REST + "]",
        "OV = (42,)\nREST = bytes([" + REST + "])\ncfg: bytes = bytes(\nbytes(OV) +\nREST)\n",
        "cfg = bytearray()\ncfg += b'*'\ncfg.extend([" + REST + "])\n",
        "cfg = [42] * 1 + [" + REST + "] + 8 * [0] + bytes(4)",
        "cfg = [" + ALL + "]\nwhole = cfg + [0] * 8\n",
        "cfg = (b'*' \n b\""
            + each(DEFAULTS, "\\x%2$02x").substring(4).replace("\\x0a", "\\n")
            + "\")",
        "cfg = bytearray.fromhex(\"" + DEFAULTS + "\")",
        "cfg = {" + each(DEFAULTS, "0x%1$02X: %2$d, ") + "}",
        "for a, v in [" + each(DEFAULTS, "(%1$d, %2$d), ") + "]:\n    write(a, v)\n",
        "[" + each(DEFAULTS, "%2$d, ") + "]",
        "[" + each(DEFAULTS, "'0x%2$x', ") + "]",
        "cfg = {" + DEFAULTS.replace(" ", ", ") + "}",
        "{" + ALL.replace("0x2A", "052") + "}");
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("sources")
  void readsAsTheCompilerDoes(String source) throws Exception {
    assertThat(bytes(source)).isEqualTo(DEFAULTS);
  }

  static Stream<Arguments> doubts() {
    return Stream.of(
        arguments(c("OV_LOW,"), "cfg: line 2: \"OV_LOW\" needs OV_LOW"),
        arguments("#ifndef V\n#define V 42\n#endif" + c("V,"), "no #define in this file settles"),
        arguments(c("\n#ifdef LFP\n1,\n#else\n42,\n#endif"), "depends on #ifdef LFP"),
        arguments(c("\n#include \"first.inc\""), "#include"),
        arguments(c("4.25 * 10,"), "no whole number"),
        arguments(c("089,"), "no whole number"),
        arguments(c("298,"), "0x00 is 298"),
        arguments(c("1 / 0,"), "depends on the compiler"),
        arguments(c("42"), "cannot be worked out"),
        arguments(c(""), "declared with 76 entries and has 75"),
        arguments(c("42,").replace("};", ""), "never closed"),
        arguments(c("X,") + "u8 b[] = {" + ALL + "};", "2 sets"),
        arguments(
            "u16 a[] = {" + DEFAULTS.replaceAll("(..) (..) ?", "0x$1$2, ") + "};", "low byte"),
        arguments("#define A A A\n#include <a.h>\nint main() { return 0; }", "no array in it"),
        arguments(python("052,"), "leading 0"),
        arguments(python("LOW,"), "no code is run"),
        arguments(python("84 / 2,"), "cannot be worked out"),
        arguments(python(""), "75 bytes"),
        arguments("cfg = [0] + [" + ALL + "]", "77 bytes"),
        arguments("a = [" + ALL + "]\nb = [43] + a[1:]", "2 sets"),
        arguments("cfg = head() + [" + ALL + "]", "joined"),
        arguments("if a:\n  v = [1]\nelse:\n  v = [42]\ncfg = v + [" + REST + "]", "joined"),
        arguments("v = [1]\nv[0] = 42\ncfg = v + [" + REST + "]", "joined"),
        arguments("r = [" + REST + "]\na = [42] + r\nb = [43] + r", "2 sets"),
        arguments("cfg = bytes([" + ALL + "])[::-1]", "reordered"),
        arguments(ALL.replace("0x14", "20"), "20 may be hex or decimal"),
        arguments(ALL.replace("0x14", "20").replace(" ", "\n"), "line 21: 20 may be"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("doubts")
  void refusesWhatItCannotKnow(String source, String message) {
    assertRefused(source, message);
  }

  @Test
  void saysWhatWasAssumedOrLeftOut() throws Exception {
    assertThat(remarks(c("052,"))).contains("052 is octal");
    assertThat(remarks("uint16_t a[] = {" + WORDS + "};")).contains("low byte");
    assertThat(remarks(python("42,") + "cfg[0x49] |= 4\n")).contains("changes cfg on line 4");
    assertThat(remarks(python("42,") + "cfg.reverse()\n")).contains("changes cfg on line 4");
    assertThat(remarks("u8 old[] = {" + REST + "};" + c("42,"))).contains("old (line 1), with 75");
    assertThat(remarks("u8 a[76] = {[0] = 42, [2 ... 75] = 0};")).contains("no value for 0x01,");
  }

  @Test
  void severalArraysNeedAChoice() throws Exception {
    SettingsFile builds = read(ForeignFiles.twoBuilds());
    assertThat(titles(builds))
        .containsExactly(
            "small (line 3, under #if PACK == 1)", "large (line 5, under #else of #if PACK == 1)");
    assertThatThrownBy(builds::settings).hasMessageContaining("--pick");
    assertThat(builds.pick("LARGE").profile().image()).hasToString(OTHER);
    assertThat(builds.pick("1").profile().image()).hasToString(DEFAULTS);
    assertThatThrownBy(() -> builds.pick("3")).hasMessageContaining("small (line 3");
    assertThatThrownBy(() -> read(c("42,") + c("43,")).pick("cfg"))
        .hasMessageContaining("2 of its");
    assertThat(titles(read("u8 t[2][76] = {\n{" + ALL + "},\n{" + ALL + "}};")))
        .containsExactly("t[0] (line 2)", "t[1] (line 3)");
    assertThat(titles(read("P = {\n'lfp': [" + ALL + "],\n'nmc': bytes([" + ALL + "])}")))
        .containsExactly("lfp (line 2)", "nmc (line 3)");
  }

  @Test
  void macrosThatExplodeAreRefused() {
    StringBuilder source = new StringBuilder("#define M0 1,\n");
    for (int level = 1; level < 60; level++) {
      source.append("#define M%s M%2$s M%2$s\n".formatted(level, level - 1));
    }
    assertRefused(source + c("M59"), "expand too far");
  }
}
