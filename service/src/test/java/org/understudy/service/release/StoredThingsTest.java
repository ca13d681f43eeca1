package org.understudy.service.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.understudy.engine.model.IntervalKind;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.model.ModelFormat;
import org.understudy.service.ServiceTest;
import org.understudy.service.backup.BackupCommands;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What each release stored still opens, whole, and gives the answers that it gave then. */
class StoredThingsTest extends ServiceTest {
    private static final String RELEASES = "org.understudy.service.release.Release#all";

    @Autowired
    private JdbcConnectionDetails server;

    @ParameterizedTest
    @MethodSource(RELEASES)
    void modelFilesOfEveryMethodPredictTheSame(Release release) {
        assertThat(release.json("models.json").properties())
                .hasSizeGreaterThanOrEqualTo(6)
                .allSatisfy(model -> {
                    double[] points =
                            JsonMapper.shared().treeToValue(model.getValue().get("points"), double[].class);
                    byte[] file = Files.readAllBytes(release.file(model.getKey()));
                    Answers.assertHolds(model.getKey(), model.getValue(), Answers.ofModel(file, points));
                });
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void modelFilesOfEveryMethodGiveDistributionsThatAgreeWithTheirIntervals(Release release) {
        assertThat(release.json("models.json").properties()).allSatisfy(stored -> {
            Metamodel model = ModelFormat.read(Files.readAllBytes(release.file(stored.getKey())));
            double[] point = Arrays.copyOf(
                    JsonMapper.shared().treeToValue(stored.getValue().get("points"), double[].class),
                    model.space().inputs().size());
            double upper = model.intervals(point, IntervalKind.RUNS, 0.9, 1).upper()[0];

            assertThat(model.distributions(point, model.space().outputs().get(0).name())
                            .quantiles(0.95)[0])
                    .isCloseTo(upper, within(1e-6 * Math.abs(upper)));
        });
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void anArchiveImportsWhole(Release release) throws IOException {
        JsonNode answers = release.json("answers.json");
        assertImportsWhole(release.file("study.zip"), answers.get("archive"));
        if (answers.has("decisionArchive")) {
            assertImportsWhole(release.file("decision-study.zip"), answers.get("decisionArchive"));
        }
    }

    private void assertImportsWhole(Path archive, JsonNode calls) throws IOException {
        Caller caller = new Caller(url(), adminToken());

        JsonNode study = JsonMapper.shared()
                .readTree(caller.send("POST", "/archives", "application/zip", Files.readAllBytes(archive)));
        Answers.replay(caller, calls);
        caller.call("DELETE", "/studies/" + study.get("name").asString(), "");
    }

    /** Only a service that starts on the old database shows what an upgrade does, so this test has one of its own. */
    @ParameterizedTest
    @MethodSource(RELEASES)
    void aDatabaseUpgradesWholeAndItsWorkGoesOn(Release release) throws IOException, SQLException {
        try (Installation installation = new Installation(server)) {
            installation.load(release);
            assertMigrationsAreUnchanged(installation.database());

            installation
                    .jdbc()
                    .sql("INSERT INTO app_user (name) VALUES ('Émile'), ('émile')")
                    .update();
            JsonNode answers = release.json("answers.json");

            Caller administrator = installation.start("all");

            Caller owner = administrator.as(answers.get("ownerToken").asString());
            Answers.replay(owner, answers.get("database"));
            assertAlikeUsersStayApartAndDeleteThem(administrator);
            Answers.replay(administrator, answers.get("administration"));
            JsonNode training = owner.get(answers.get("queuedTraining").asString() + "?wait=120");
            assertThat(training.get("state").asString()).as("%s", training).isEqualTo("succeeded");
            Answers.replay(owner, answers.get("writes"));

            // Unlike the shared service, this one may not make temporary tables.
            owner.call("DELETE", "/studies/stored-shop", "");
            owner.send("POST", "/archives", "application/zip", Files.readAllBytes(release.file("study.zip")));
            Answers.replay(owner, answers.get("archive"));
        }
    }

    /** The test above shows that work goes on in such a database, so this one needs no service. */
    @ParameterizedTest
    @MethodSource(RELEASES)
    void aBackupRestoresToTheUpgradedDatabase(Release release, @TempDir Path folder) throws IOException, SQLException {
        try (Installation upgraded = new Installation(server);
                Installation restored = new Installation(server)) {
            upgraded.load(release);
            Path backup = release.backup();
            if (release.version()
                    .equals("0.1.0")) { // It could not back up, so today's command does, before the upgrade.
                backup = folder.resolve("backup.zip");
                BackupCommands.backup(upgraded.settings(), backup);
            }
            upgraded.migrate();

            BackupCommands.restore(restored.settings(), backup);

            assertThat(restored.rows()).isNotEmpty().isEqualTo(upgraded.rows());
            assertThat(restored.structure()).isEqualTo(upgraded.structure());
        }
    }

    /** Release 0.1.0 let in such a pair, and any later database may have inherited one. */
    private static void assertAlikeUsersStayApartAndDeleteThem(Caller administrator) {
        for (String name : List.of("Émile", "émile")) {
            String user = URLEncoder.encode(name, UTF_8);
            String token = administrator
                    .call("POST", "/users/" + user + "/tokens", "{'name': 'new'}")
                    .get("token")
                    .asString();
            administrator.call("PUT", "/studies/stored-shop/members/" + user, "{'role': 'reader'}");
            assertThat(administrator.as(token).get("/me").get("name").asString())
                    .isEqualTo(name);
            administrator.as(token).get("/studies/stored-shop");
        }
        assertThatThrownBy(() -> administrator.call("POST", "/users", "{'name': 'ÉMILE'}"))
                .hasMessageContaining("already exists");
        administrator.call("DELETE", "/users/%C3%A9mile", "");
        assertThat(administrator.get("/users").findValuesAsString("name"))
                .contains("Émile")
                .doesNotContain("émile");
        administrator.call("DELETE", "/users/%C3%89mile", "");
    }

    private static void assertMigrationsAreUnchanged(DataSource database) {
        Flyway flyway = Flyway.configure()
                .dataSource(database)
                .ignoreMigrationPatterns("*:pending")
                .load();
        assertThat(flyway.info().applied()).isNotEmpty();
        assertThat(flyway.validateWithResult().getAllErrorMessages())
                .as("A released migration must stay as it is. Add a new one.")
                .isEmpty();
    }
}
