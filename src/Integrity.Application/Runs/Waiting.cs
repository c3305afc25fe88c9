using Integrity.Application.Storage;

namespace Integrity.Application.Runs;

internal static class Waiting
{
    private static readonly TimeSpan LongestOutage = TimeSpan.FromSeconds(60);

    /// <summary>Reads until the answer is final, riding out a restart of the database. Any node may be doing the work.</summary>
    public static async Task<T> UntilAsync<T>(Func<Task<T>> read, Func<T, bool> isFinal, CancellationToken cancel)
    {
        var lastAnswer = TimeProvider.System.GetTimestamp();
        while (true)
        {
            var asked = TimeProvider.System.GetTimestamp();
            try
            {
                var answer = await read();
                if (isFinal(answer)) return answer;
                lastAnswer = TimeProvider.System.GetTimestamp();
            }
            catch (Exception error) when (Database.IsUnavailable(error) && TimeProvider.System.GetElapsedTime(lastAnswer) < LongestOutage)
            {
                // Ask again after the pause.
            }

            // A quick answer may be asked for often, so the end is noticed soon. Asking gets a twentieth of the time.
            var pause = Math.Clamp(20 * TimeProvider.System.GetElapsedTime(asked).TotalMilliseconds, 50, 1000);
            await Task.Delay(TimeSpan.FromMilliseconds(pause), cancel);
        }
    }
}
