from gfarrow.cli import main

main()
