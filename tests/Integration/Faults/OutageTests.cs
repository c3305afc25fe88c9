using Integrity.Application.Storage;
using Npgsql;

namespace Integrity.Tests.Integration.Faults;

public class OutageTests
{
    // The first is what PostgreSQL 15 answers to a new connection when its disk is full.
    [Theory]
    [InlineData("FATAL", "XX000", true), InlineData("ERROR", "53100", true)]
    [InlineData("ERROR", "XX000", false), InlineData("FATAL", "28P01", false)]
    public void A_fault_of_the_server_is_told_from_a_refusal(string severity, string state, bool isOutage) =>
        Assert.Equal(isOutage, Database.IsUnavailable(new PostgresException("refused", severity, severity, state)));
}
