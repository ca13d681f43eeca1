package org.understudy.service.backup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BackupCommandsTest {
    @Test
    void passesOverTheWordsThatTheLauncherOnWindowsRepeats() {
        assertThat(BackupCommands.file("--backup=a=b.zip", "backup", "a=b.zip", "--server.port=1"))
                .isEqualTo(Path.of("a=b.zip").toAbsolutePath());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"--restore a.zip", "--backup=", "--backup=a.zip --restore=b.zip", "--backup=--help backup --help"
            })
    void aSlipOfTheHandNamesNoFileAndStartsNoService(String line) {
        String[] args = line.split(" ", -1);

        assertThat(BackupCommands.isAmong(args)).isTrue();
        assertThatThrownBy(() -> BackupCommands.file(args)).hasMessageContaining("one file");
    }
}
