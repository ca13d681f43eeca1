package org.understudy.service.pages;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.springframework.web.util.UriUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class MarkupInNamesTest extends BrowserTest {
    private static final String STUDY = "<img class=injected> \"it's\" #1?";
    private static final String INPUT = "<b class=injected>\"x\"";
    private static final String CATEGORY = "<u class=injected>'kind'";
    private static final String OUTPUT = "<i class=injected>&amp;";
    private static final String DESCRIPTION = "<script class=injected>alert(1)</script>";
    private static final List<String> LEVELS = List.of("<s class=injected>", "\"two\"");
    private static final String PATH = "/studies/" + UriUtils.encode(STUDY, StandardCharsets.UTF_8);

    /** Opens a tooltip on each series of each chart, and gives the texts that this adds to the canvas. */
    private static final String TOOLTIPS = """
            return [...document.querySelectorAll('.chart')].map(echarts.getInstanceByDom).filter(Boolean).flatMap(chart => {
              const drawn = () => chart.getZr().storage.getDisplayList(true).filter(shape => shape.style?.text);
              const before = new Set(drawn());
              return (chart.getOption()?.series ?? []).flatMap((series, seriesIndex) => {
                chart.dispatchAction({type: 'showTip', seriesIndex, dataIndex: 0});
                return drawn().filter(shape => !before.has(shape)).map(shape => shape.style.text);
              });
            }).join('\\n')""";

    @Test
    void showsThemAsTextOnEveryPage() throws IOException {
        createStudy();
        open(PATH + "/trust");
        awaitText(".study-heading", STUDY, DESCRIPTION, "Version 1");

        awaitText(".tabs + *", OUTPUT);
        assertOnlyText("trust");
        assertTooltipsShow(INPUT);
        visit("what-if", INPUT, CATEGORY, OUTPUT, LEVELS.get(0));
        assertTooltipsShow(OUTPUT);
        visit("search", INPUT, OUTPUT);
        assertTooltipsShow(OUTPUT);
        visit("versions", "Served");
        visit("observations", INPUT, CATEGORY, OUTPUT, LEVELS.get(0), LEVELS.get(1));
        visit("sharing", user.name());
        visit("connect", "<b class=injected>");

        open("/");
        awaitText("main a", STUDY);
        assertOnlyText("studies");
        open("/account");
        awaitText("main", user.name(), "first");
        assertOnlyText("account");
    }

    private void visit(String tab, String... names) throws IOException {
        String link = ".tabs a[href$='/" + tab + "']";
        click(link);
        find(link + "[aria-current]");
        awaitText(".tabs + *", names);
        assertOnlyText(tab);
    }

    private void assertOnlyText(String page) throws IOException {
        awaitLoaded();
        screenshot("markup-" + page);
        assertThat(all(".injected")).as(page).isEmpty();
        assertThat(text("[role=alert]")).as(page).isEmpty();
    }

    private void assertTooltipsShow(String name) {
        eventually(() -> assertThat((String) browser.executeScript(TOOLTIPS)).contains(name));
        assertThat(all(".injected")).isEmpty();
    }

    private void createStudy() {
        post(
                "/studies",
                Map.of(
                        "name", STUDY,
                        "description", DESCRIPTION,
                        "inputs",
                                List.of(
                                        Map.of(
                                                "name",
                                                INPUT,
                                                "type",
                                                "real",
                                                "min",
                                                0,
                                                "max",
                                                15,
                                                "unit",
                                                "<q class=injected>"),
                                        Map.of("name", CATEGORY, "type", "categorical", "levels", LEVELS)),
                        "outputs", List.of(Map.of("name", OUTPUT)),
                        "objective", Map.of("output", OUTPUT, "goal", "minimize"),
                        "training", Map.of("automatic", false)));
        List<?> runs = IntStream.range(0, 16)
                .mapToObj(x -> Map.of(
                        "inputs", Map.of(INPUT, x, CATEGORY, LEVELS.get(x % 2)),
                        "outputs", Map.of(OUTPUT, Math.pow(x - 6, 2) + x % 2 + Math.sin(5 * x))))
                .toList();
        post(PATH + "/observations", Map.of("observations", runs));
        String training = post(PATH + "/trainings", Map.of("method", "polynomial"))
                .get("id")
                .asString();
        assertThat(send("GET", PATH + "/trainings/" + training + "?wait=120", null, null)
                        .body())
                .contains("succeeded");
    }

    private JsonNode post(String path, Object body) {
        String json = JsonMapper.shared().writeValueAsString(body);
        HttpResponse<String> reply =
                send("POST", path, "application/json", json, "Authorization", "Bearer " + user.token());
        assertThat(reply.statusCode()).as(reply.body()).isLessThan(300);
        return JsonMapper.shared().readTree(reply.body());
    }
}
