from driveline.cli.main import main

main()
