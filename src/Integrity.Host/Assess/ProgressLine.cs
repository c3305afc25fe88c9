using Integrity.Application.Runs;
using Integrity.Engineering.Assessments;

namespace Integrity.Host.Assess;

/// <summary>
/// Shows long work, and the time left in its present stage, on standard error.
/// Short work prints nothing; a log file gets a line now and then.
/// </summary>
internal sealed class ProgressLine(TextWriter output, bool isTerminal, TimeProvider time) : IDisposable
{
    private const int BarWidth = 24;

    private readonly Lock gate = new();
    private readonly TimeLeft estimate = new(time);
    private readonly long started = time.GetTimestamp();
    private readonly TimeSpan interval = TimeSpan.FromSeconds(isTerminal ? 0.1 : 5);
    private TimeSpan next = TimeSpan.FromSeconds(isTerminal ? 1 : 5);
    private int shownWidth;

    public ProgressLine() : this(Console.Error, !Console.IsErrorRedirected, TimeProvider.System)
    {
    }

    public Work Work(CancellationToken cancellation) => new(Report, cancellation);

    public void Report(string stage, double share)
    {
        lock (gate)
        {
            var done = share is >= 0 and <= 1 ? share : 0;
            var (elapsed, left) = (time.GetElapsedTime(started), estimate.After(stage, done));
            if (elapsed < next) return;
            next = elapsed + interval;

            var ending = left is { } span ? $", {TimeLeft.InWords(span)}" : "";
            var text = $"{stage}: {Math.Floor(done * 100)} % ({elapsed.TotalSeconds:0} s){ending}";
            if (!isTerminal)
            {
                output.WriteLine(text);
                return;
            }

            var line = $"[{new string('#', (int)(done * BarWidth)).PadRight(BarWidth, '.')}] {text}";
            output.Write($"\r{line.PadRight(shownWidth)}");
            shownWidth = line.Length;
        }
    }

    public void Dispose() => Clear();

    /// <summary>Wipes the bar, so that what is printed next starts on a clean line.</summary>
    public void Clear()
    {
        lock (gate)
        {
            if (shownWidth > 0) output.Write($"\r{new string(' ', shownWidth)}\r");
            shownWidth = 0;
        }
    }
}
