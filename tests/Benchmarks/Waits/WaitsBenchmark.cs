namespace Integrity.Benchmarks.Waits;

/// <summary>
/// What users wait for, beside release 0.1.0 in the same run. It needs Linux, and starts in the repository's root:
/// <c>waits [--release PATH|none] [--program PATH] [--no-tenth] [TRIAL[=SIZE]]...</c>
/// </summary>
internal sealed class WaitsBenchmark : IBenchmark
{
    private static readonly Trial[] All =
    [
        new("cracks", 5000, Trials.CracksAsync) { MostForRelease = 200 },
        new("workflow", 100_000, Trials.WorkflowAsync),
        new("million", 1_000_000, Trials.WorkflowAsync),
        new("assess", 1_000_000, Trials.AssessAsync),
        new("campaign", 1000, Trials.CampaignAsync),
        new("start", 1, (program, _) => Trials.StartAsync(program)),
    ];

    public string Name => "waits";

    public async Task RunAsync(string[] args)
    {
        var words = args.ToList();
        var (release, today, withTenth) = (Option("--release"), Option("--program"), !words.Remove("--no-tenth"));
        var trials = words.Count == 0 ? All : [.. words.Select(Chosen)];
        today ??= await Builds.TodaysAsync();
        release = release == "none" ? null : release ?? await Builds.ReleasedAsync();

        Console.WriteLine($"Then: release {Builds.Release}. CPU time includes the database's; memory is the program's own.");
        Console.WriteLine("Growth is the CPU time and the memory over those at a tenth of the size: 10 is linear.\n");
        Console.WriteLine($"{"",-41} {"Elapsed [s]",21} {"CPU time [s]",22} {"Peak memory [MB]",22} {"Growth",14}");
        Console.WriteLine($"{"Work",-31}{"Size",10}{string.Concat(Enumerable.Repeat("   then    now  ratio ", 3))}    CPU memory");
        foreach (var trial in trials)
        {
            var now = await trial.RunAsync(today, trial.Size);
            var tenth = withTenth && trial.Size >= 10 ? await trial.RunAsync(today, trial.Size / 10) : null;
            var then = release is null ? null : await trial.OfReleaseAsync(release);
            foreach (var (index, wait) in now.Index()) Print(wait, trial.Size, then?[index].Cost, tenth?[index].Cost);
            if (then is not null && trial.Size > trial.MostForRelease)
                Console.WriteLine($"  (then: extended in a straight line from {trial.MostForRelease / 10} and {trial.MostForRelease})");
        }

        string Option(string name)
        {
            if (words.IndexOf(name) is not (>= 0 and var at)) return null;
            var value = words[at + 1];
            words.RemoveRange(at, 2);
            return value;
        }
    }

    private static Trial Chosen(string word)
    {
        var parts = word.Split('=');
        var trial = Array.Find(All, known => known.Name == parts[0])
            ?? throw new ArgumentException($"{parts[0]} is none of the trials: {string.Join(", ", All.Select(known => known.Name))}.");
        return parts is [_, var size] ? trial with { Size = int.Parse(size) } : trial;
    }

    private static void Print(Wait wait, int size, Cost then, Cost tenth)
    {
        var now = wait.Cost;
        Console.WriteLine(
            $"{wait.Work,-31}{size,10:N0}{Beside(then?.Seconds, now.Seconds, "F1")}{Beside(then?.CpuSeconds, now.CpuSeconds, "F1")}"
            + $"{Beside(then?.PeakBytes / 1e6, now.PeakBytes / 1e6, "F0")}"
            + $"{now.CpuSeconds / tenth?.CpuSeconds,7:F1}{(double)now.PeakBytes / tenth?.PeakBytes,7:F1}");

        static string Beside(double? then, double now, string format) =>
            $"{then?.ToString(format),7}{now.ToString(format),7}{then / now,7:F1} ";
    }

    private sealed record Trial(string Name, int Size, Func<Contender, int, Task<Wait[]>> Work)
    {
        /// <summary>Beyond this size the release would take half an hour.</summary>
        public int MostForRelease { get; init; } = int.MaxValue;

        public async Task<Wait[]> RunAsync(string program, int size)
        {
            var folder = Directory.CreateTempSubdirectory("integrity-benchmark-");
            try
            {
                return await Work(new Contender(program, folder.FullName), size);
            }
            finally
            {
                folder.Delete(recursive: true);
            }
        }

        public async Task<Wait[]> OfReleaseAsync(string program)
        {
            if (Size <= MostForRelease) return await RunAsync(program, Size);

            var (few, more) = (await RunAsync(program, MostForRelease / 10), await RunAsync(program, MostForRelease));
            var stretch = (Size - 0.1 * MostForRelease) / (0.9 * MostForRelease);
            return [.. few.Zip(more, (first, second) => second with { Cost = Extended(first.Cost, second.Cost) })];

            Cost Extended(Cost first, Cost second) => second with
            {
                Seconds = first.Seconds + stretch * (second.Seconds - first.Seconds),
                CpuSeconds = first.CpuSeconds + stretch * (second.CpuSeconds - first.CpuSeconds),
            };
        }
    }
}
