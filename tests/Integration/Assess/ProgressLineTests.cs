using Integrity.Host.Assess;
using Microsoft.Extensions.Time.Testing;

namespace Integrity.Tests.Integration.Assess;

public class ProgressLineTests
{
    [Fact]
    public void Short_work_is_silent_and_long_work_logs_a_line_now_and_then()
    {
        var (output, time) = (new StringWriter { NewLine = "\n" }, new FakeTimeProvider());
        using var progress = new ProgressLine(output, isTerminal: false, time);

        for (var second = 0; second < 12; second++, time.Advance(TimeSpan.FromSeconds(1))) progress.Report("Screening", second / 20.0);

        Assert.Equal("Screening: 25 % (5 s), about 15 s left\nScreening: 50 % (10 s), about 10 s left\n", output.ToString());
    }

    [Fact]
    public void The_time_left_goes_by_the_pace_of_the_present_stage_alone()
    {
        var (output, time) = (new StringWriter { NewLine = "\n" }, new FakeTimeProvider());
        using var progress = new ProgressLine(output, isTerminal: false, time);

        progress.Report("Screening", 0);
        time.Advance(TimeSpan.FromSeconds(100));
        progress.Report("Probabilities", 0);
        time.Advance(TimeSpan.FromSeconds(60));
        progress.Report("Probabilities", 0.25);

        Assert.Equal("Probabilities: 0 % (100 s)\nProbabilities: 25 % (160 s), about 3 min left\n", output.ToString());
    }

    [Fact]
    public void A_terminal_is_left_with_a_clean_line()
    {
        var (output, time) = (new StringWriter(), new FakeTimeProvider());
        using (var progress = new ProgressLine(output, isTerminal: true, time))
        {
            time.Advance(TimeSpan.FromSeconds(2));
            progress.Report("Screening", 0.5);
        }

        var drawn = output.ToString().Split('\r');
        Assert.EndsWith("Screening: 50 % (2 s)", drawn[1]);
        Assert.Equal([new string(' ', drawn[1].Length), ""], drawn[2..]);
    }
}
