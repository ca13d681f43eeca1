package org.understudy.service.pages;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportPageTest extends BrowserTest {
    @Test
    void acceptsTheProposedOutputsWithOneClick(@TempDir Path directory) throws IOException {
        String study = freshName();
        Path file = Files.writeString(
                directory.resolve(study + ".csv"),
                "rate,size,cost,<b>wait</b>\n0.3,7,41.27,3.918\n0.9,2,18.55,9.204\n0.5,4,27.93,5.771\n0.1,9,50.02,1.346\n");

        click("a[href='#/import']");
        find("input[type=file]").sendKeys(file.toString());
        awaitText(".notice strong", "cost, <b>wait</b>");
        assertThat(all("button[data-role=import]:enabled")).isEmpty();
        screenshot("import-proposal");
        click("button[data-role=accept-proposal]");
        click("button[data-role=import]:enabled");

        awaitText(".study-heading", study, "4 observations");
    }
}
