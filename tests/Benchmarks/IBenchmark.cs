namespace Integrity.Benchmarks;

/// <summary>A measurement that prints its own table. The program finds every class that implements this.</summary>
internal interface IBenchmark
{
    string Name { get; }

    Task RunAsync(string[] args);
}
