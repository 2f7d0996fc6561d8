#include "shim.h"

#include <benchmark/benchmark.h>

#include <vector>

struct shim_state {
    benchmark::State &state;
};

namespace {

class Tee : public benchmark::BenchmarkReporter {
  public:
    Tee(shim_listener *listener, bool show_report)
        : listener_(listener),
          display_(show_report ? benchmark::CreateDefaultDisplayReporter() : nullptr) {
    }

    bool ReportContext(const Context &context) override {
        return display_ == nullptr || display_->ReportContext(context);
    }

    void ReportRuns(const std::vector<Run> &runs) override {
        for (const Run &run : runs) {
            if (run.run_type == Run::RT_Iteration) {
                listener_(run.run_name.function_name.c_str(),
                          run.real_accumulated_time > 0
                              ? run.real_accumulated_time / static_cast<double>(run.iterations)
                              : -1);
            }
        }
        if (display_ != nullptr) {
            display_->ReportRuns(runs);
        }
    }

    void Finalize() override {
        if (display_ != nullptr) {
            display_->Finalize();
        }
    }

  private:
    shim_listener *listener_;
    benchmark::BenchmarkReporter *display_;
};

} // namespace

void shim_register(const char *name, shim_benchmark *run, void *context) {
    const auto body = [run, context](benchmark::State &state) {
        shim_state wrapped{state};
        run(&wrapped, context);
    };
#ifndef __clang_analyzer__ // it takes the library's registry for a leak
    benchmark::RegisterBenchmark(name, body)->UseRealTime()->Unit(benchmark::kMicrosecond);
#endif
    (void)name;
    (void)body;
}

bool shim_keep_running(shim_state *state) {
    benchmark::ClobberMemory();
    return state->state.KeepRunning();
}

void shim_fail(shim_state *state, const char *message) {
    state->state.SkipWithError(message);
}

void shim_set_bytes(shim_state *state, size_t an_iteration) {
    state->state.SetBytesProcessed(state->state.iterations() * static_cast<int64_t>(an_iteration));
}

void shim_init(int *argc, char **argv) {
    benchmark::Initialize(argc, argv);
}

void shim_run(shim_listener *listener, bool show_report) {
    Tee tee(listener, show_report);
    benchmark::RunSpecifiedBenchmarks(&tee);
    benchmark::Shutdown();
}
