package org.understudy.service.query;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.util.StreamUtils;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.understudy.service.api.ImportsApi;
import org.understudy.service.api.model.IntervalOf;
import org.understudy.service.api.model.IntervalRequest;
import org.understudy.service.fileimport.QueryOptions;
import org.understudy.service.layout.AskedNames;
import org.understudy.service.layout.Layouts;
import org.understudy.service.observation.CsvNames;
import org.understudy.service.observation.ObservationCounts;
import org.understudy.service.observation.intake.FileSpooler;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Names;
import org.understudy.service.problem.Quoted;
import org.understudy.service.registry.LoadedModel;
import org.understudy.service.registry.ModelCache;
import org.understudy.service.study.Role;
import org.understudy.service.study.Studies;
import org.understudy.service.study.Study;
import org.understudy.service.table.Grid;
import org.understudy.service.table.Omission;
import org.understudy.service.table.ReadOptions;
import org.understudy.service.table.Table;
import org.understudy.service.table.TableLimits;
import org.understudy.service.table.grid.Grids;
import org.understudy.service.web.TempFile;

/** Predicts a file. It cannot implement the generated interface, which holds whole bodies. */
@RestController
@RequestMapping("/api/v1")
class FilePredictionController {
    private final Studies studies;
    private final ModelCache models;
    private final ObservationCounts counts;
    private final FileSpooler spooler;
    private final TableLimits limits;
    private final QueryMetrics metrics;

    FilePredictionController(
            Studies studies,
            ModelCache models,
            ObservationCounts counts,
            FileSpooler spooler,
            TableLimits limits,
            QueryMetrics metrics) {
        this.studies = studies;
        this.models = models;
        this.counts = counts;
        this.spooler = spooler;
        this.limits = limits;
        this.metrics = metrics;
    }

    @PostMapping(ImportsApi.PATH_PREDICT_FILE)
    void predictFile(
            // First, or reading the parameters would use up a body that curl sends as a form by default.
            InputStream body,
            @PathVariable("study") String name,
            @RequestParam(required = false) @Nullable String model,
            @RequestParam(required = false) @Nullable Double level,
            @RequestParam(required = false) @Nullable String of,
            @RequestParam(required = false) @Nullable Integer replications,
            @RequestParam(defaultValue = "false") boolean markUnsupported,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        Study study = studies.require(name, Role.READER);
        IntervalOptions intervals = level == null && of == null && replications == null
                ? null
                : IntervalOptions.of(
                        new IntervalRequest().level(level).of(kind(of)).replications(replications));
        LoadedModel loaded = models.require(study, model);
        ReadOptions options = new QueryOptions(request).read();
        try (TempFile file = spooler.receive(body, request.getContentLengthLong())) {
            Grid grid = Grids.of(file.path(), options, limits);
            Table table = Layouts.read(
                    grid, options, new AskedNames(CsvNames.of(study.space()).own()));
            FilePoints points = new FilePoints(study.space(), table, options);
            grid.requireCalculated(points::isInput);
            FilePrediction prediction = new FilePrediction(points, study, loaded, intervals, markUnsupported);
            // The reply waits in a file, so that a fault in the last row is still a refusal and not half a reply.
            try (TempFile reply = TempFile.create("the predictions")) {
                FilePrediction.Counts rows = prediction.write(StreamUtils.nonClosing(reply));
                if (intervals == null) {
                    metrics.predicted(rows.predicted());
                } else {
                    metrics.gaveIntervals(rows.predicted());
                }
                long omitted =
                        table.omissions().stream().mapToLong(Omission::rows).sum();
                response.setIntHeader("Understudy-Model-Version", loaded.version());
                response.setHeader("Understudy-Unseen-Observations", Long.toString(loaded.unseen(study, counts)));
                response.setIntHeader("Understudy-Rows", rows.predicted());
                response.setIntHeader("Understudy-Extrapolated-Rows", rows.extrapolated());
                response.setIntHeader("Understudy-Unsupported-Rows", rows.unsupported());
                response.setHeader("Understudy-Omitted-Rows", Long.toString(omitted));
                response.setHeader(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"predictions.csv\"");
                response.setContentType("text/csv;charset=UTF-8");
                response.setContentLengthLong(reply.size());
                reply.input().transferTo(response.getOutputStream());
            }
        }
    }

    private static @Nullable IntervalOf kind(@Nullable String of) {
        List<String> known =
                Stream.of(IntervalOf.values()).map(IntervalOf::getValue).toList();
        if (of != null && !known.contains(of)) {
            throw ApiException.badRequest("of is " + Quoted.of(of) + ". " + Names.closest(of, known));
        }
        return of == null ? null : IntervalOf.fromValue(of);
    }
}
