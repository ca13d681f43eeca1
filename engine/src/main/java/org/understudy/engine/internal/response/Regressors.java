package org.understudy.engine.internal.response;

import java.util.List;
import org.understudy.engine.internal.classic.LayeredNetwork;
import org.understudy.engine.internal.fit.Constant;
import org.understudy.engine.internal.fit.Regressor;
import org.understudy.engine.internal.format.Sink;
import org.understudy.engine.internal.format.Source;
import org.understudy.engine.internal.kriging.Kriging;
import org.understudy.engine.internal.network.Network;
import org.understudy.engine.internal.polynomial.Polynomial;

/** The stored form of a list of regressors of any kind. */
final class Regressors {
    private Regressors() {}

    static void write(List<Regressor> regressors, Sink sink) {
        sink.list(regressors, (regressor, out) -> regressor.write(out.text(regressor.kind())));
    }

    static List<Regressor> read(Source source) {
        return source.list(Regressors::readOne);
    }

    private static Regressor readOne(Source source) {
        return switch (source.text()) {
            case Constant.KIND -> new Constant(source.real());
            case Network.KIND -> Network.read(source);
            case Kriging.KIND -> Kriging.read(source);
            case Polynomial.KIND -> Polynomial.read(source);
            case LayeredNetwork.KIND -> LayeredNetwork.read(source);
            default -> throw new IllegalArgumentException("it holds an unknown kind of member");
        };
    }
}
