package org.understudy.service.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.understudy.service.problem.StartupException;

/** The decisions for each platform, which need none of them to run on. */
class PlatformTest {
    private static final String SETTING = "UNDERSTUDY_DATA_DIR";
    private static final Path SHORT = Path.of("C:/Users/JRGEN~1");

    @ParameterizedTest
    @CsvSource({"Linux, fdatasync", "Mac OS X, fsync_writethrough", "Windows 11, fsync", "Windows Server 2022, fsync"})
    void commitsGetPastTheDrivesCache(String system, String method) {
        assertThat(Platform.named(system).walSyncMethod()).isEqualTo(method);
    }

    @ParameterizedTest
    @ValueSource(strings = {"C:/Users/Jürgen", "C:/Users/山田", "C:/%TEMP%/data"})
    void windowsTakesTheShortNameOfAPathThatItWouldGarbleOrRefusesIt(String name) {
        assumeTrue(Charset.forName(System.getProperty("native.encoding"))
                .newEncoder()
                .canEncode(name));
        Path path = Path.of(name);

        assertThat(Platform.WINDOWS.nameForPrograms(path, any -> SHORT, SETTING, true))
                .isEqualTo(SHORT);
        assertThatThrownBy(() -> Platform.WINDOWS.nameForPrograms(path, same -> same, SETTING, true))
                .hasMessageContaining(path.toString())
                .isInstanceOfSatisfying(
                        StartupException.class, e -> assertThat(e.remedy()).contains(SETTING));
        assertThat(Platform.WINDOWS.nameForPrograms(path, same -> same, SETTING, false))
                .isEqualTo(path);
        assertThat(Platform.MAC.nameForPrograms(path, any -> SHORT, SETTING, true))
                .isEqualTo(path);
    }

    @Test
    void windowsKeepsAPathThatItsShellLeavesAlone() {
        Path path = Path.of("C:/Ann's $data (100%)");

        assertThat(Platform.WINDOWS.nameForPrograms(path, any -> SHORT, SETTING, true))
                .isEqualTo(path);
    }

    @ParameterizedTest
    @CsvSource({"-1073741515, 0xC0000135", "-1073741511, 0xC0000139", "-1073741701, 0xC000007B"})
    void aMissingLibraryOnWindowsAsksForTheRuntime(int code, String shown) {
        assertThatThrownBy(() -> Platform.WINDOWS.checkExit("initdb", code, ""))
                .hasMessageContaining(shown)
                .isInstanceOfSatisfying(
                        StartupException.class, e -> assertThat(e.remedy()).contains("Visual C++ runtime"));
    }

    @Test
    void anyOtherFailureGivesItsExitCodeAndOutput() {
        assertThatThrownBy(() -> Platform.LINUX.checkExit("initdb", 127, "no libc"))
                .isInstanceOf(IOException.class)
                .hasMessage("initdb failed with exit code 127: no libc");
        assertThatThrownBy(() -> Platform.WINDOWS.checkExit("pg_ctl", 0xC0000005, ""))
                .hasMessage("pg_ctl failed with exit code 0xC0000005");
    }
}
